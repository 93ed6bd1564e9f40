import java.math.*;

/** Factorials, modular powers and compound interest in BigInteger and BigDecimal. */
public class BigNumbers {
    public static long run() {
        BigInteger factorial = BigInteger.ONE;
        for (int n = 2; n <= 2500; n++) factorial = factorial.multiply(BigInteger.valueOf(n));
        BigInteger modulus = BigInteger.ONE.shiftLeft(521).subtract(BigInteger.ONE), power = BigInteger.valueOf(3);
        for (int i = 0; i < 4; i++) power = power.modPow(modulus.shiftRight(i + 3), modulus).add(BigInteger.TWO);
        BigDecimal balance = new BigDecimal("1000.00"), rate = new BigDecimal("0.0375");
        for (int day = 0; day < 8000; day++) {
            balance = balance.add(balance.multiply(rate).divide(BigDecimal.valueOf(365), 20, RoundingMode.HALF_EVEN));
        }
        return factorial.toString().hashCode() + power.longValue() + balance.unscaledValue().longValue();
    }
}
