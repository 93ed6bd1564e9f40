import static support.Show.*;

import java.util.*;

/** A processor in a large switch, running a self-checking program: bytes, shorts, flags and long-running loops. */
public class Emulator {
    final byte[] memory = new byte[1 << 16];
    final short[] registers = new short[8];
    char counter;
    boolean zero, carry;
    long cycles;

    int fetch() { return memory[counter++] & 0xff; }

    void set(int register, int result) {
        carry = (result & ~0xffff) != 0;
        zero = (registers[register] = (short) result) == 0;
    }

    void run() {
        for (;; cycles++) {
            int opcode = fetch(), operands = fetch(), a = operands >> 4 & 7;
            int x = registers[a] & 0xffff, y = registers[operands & 7] & 0xffff;
            switch (opcode) {
                case 0 -> { return; }
                case 1 -> set(a, fetch() << 8 | fetch());
                case 2 -> set(a, x + y + (carry ? 1 : 0));
                case 3 -> set(a, x - y);
                case 4 -> set(a, x * y);
                case 5 -> set(a, x ^ y >>> 3);
                case 6 -> set(a, memory[y | 0x8000]);
                case 7 -> memory[y | 0x8000] += x;
                case 8 -> { if (!zero) counter += (byte) operands; }
                case 9 -> set(a, x / y);
                default -> throw new IllegalStateException("opcode " + opcode + " at " + (counter - 2));
            }
        }
    }

    public static void main(String[] args) throws Throwable {
        Emulator machine = new Emulator();
        int[] program = {1, 0x10, 0, 1, 1, 0x20, 0x4e, 0x35, 1, 0x30, 0, 7, 4, 0x32, 2, 0x31, 7, 0x03, 6, 0x43, 5, 0x54, 2, 0x53, 3, 0x01, 8, -16, 9, 0x50};
        for (int i = 0; i < program.length; i++) machine.memory[i] = (byte) program[i];
        attempt("ends in a division by zero", () -> machine.run());
        show("state", machine.cycles, machine.registers, (int) machine.counter, Arrays.hashCode(machine.memory));
        machine.memory[machine.counter] = -1;
        attempt("bad opcode", () -> machine.run());
    }
}
