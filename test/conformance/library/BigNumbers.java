import static support.Show.*;

import java.math.*;
import java.util.*;

public class BigNumbers {
    public static void main(String[] args) throws Throwable {
        Random random = new Random(6);
        for (int bits : new int[] {31, 64, 65, 700, 9000}) {
            BigInteger a = new BigInteger(bits, random), b = new BigInteger(bits / 2, random).setBit(0).setBit(3);
            show("bits " + bits, a.multiply(b).hashCode(), a.pow(2).toString().hashCode(), a.divide(b).hashCode(), a.negate().mod(b).hashCode(), a.shiftLeft(37).shiftRight(5).hashCode(),
                a.modPow(BigInteger.valueOf(65537), b).hashCode(), a.gcd(b), a.negate().xor(b).bitCount(), a.doubleValue());
        }
        show("primes", BigInteger.TEN.pow(20).nextProbablePrime(), BigInteger.TWO.pow(127).subtract(BigInteger.ONE).isProbablePrime(10));
        show("decimals", new BigDecimal(0.1), BigDecimal.valueOf(2).sqrt(new MathContext(40)), new BigDecimal("2.675").setScale(2, RoundingMode.HALF_EVEN), new BigDecimal("1200.00").stripTrailingZeros());
        attempt("inexact", () -> BigDecimal.ONE.divide(BigDecimal.valueOf(3)));
    }
}
