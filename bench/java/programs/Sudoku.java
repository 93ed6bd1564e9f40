/** A backtracking solver: recursion, bit sets and instance fields. */
public class Sudoku {
    static final String PUZZLE = "800000000003600000070090200050007000000045700000100030001000068008500010090000400";
    final int[] cells = new int[81], rows = new int[9], columns = new int[9], boxes = new int[9];
    long tries;

    void toggle(int cell, int bit) {
        cells[cell] ^= bit;
        rows[cell / 9] ^= bit;
        columns[cell % 9] ^= bit;
        boxes[cell / 27 * 3 + cell % 9 / 3] ^= bit;
    }

    int candidates(int cell) {
        return ~(rows[cell / 9] | columns[cell % 9] | boxes[cell / 27 * 3 + cell % 9 / 3]) & 0x1ff;
    }

    boolean solve() {
        int best = -1, fewest = 10;
        for (int cell = 0; cell < 81; cell++) {
            if (cells[cell] != 0) continue;
            int count = Integer.bitCount(candidates(cell));
            if (count < fewest) {
                fewest = count;
                best = cell;
            }
        }
        if (best < 0) return true;
        for (int left = candidates(best); left != 0; left &= left - 1) {
            int bit = Integer.lowestOneBit(left);
            tries++;
            toggle(best, bit);
            if (solve()) return true;
            toggle(best, bit);
        }
        return false;
    }

    public static long run() {
        Sudoku sudoku = new Sudoku();
        for (int cell = 0; cell < 81; cell++) {
            if (PUZZLE.charAt(cell) != '0') sudoku.toggle(cell, 1 << PUZZLE.charAt(cell) - '1');
        }
        return sudoku.solve() ? sudoku.tries * 31 + java.util.Arrays.hashCode(sudoku.cells) : -1;
    }
}
