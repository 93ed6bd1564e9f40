import static support.Show.*;

import java.security.*;
import java.util.*;
import javax.crypto.*;
import javax.crypto.spec.*;

public class Cryptography {
    public static void main(String[] args) throws Throwable {
        byte[] message = "The quick brown fox".repeat(20).getBytes(), key = new byte[16];
        HexFormat hex = HexFormat.of();
        for (String name : new String[] {"MD5", "SHA-1", "SHA-256", "SHA-512", "SHA3-256"}) show(name, hex.formatHex(MessageDigest.getInstance(name).digest(message)));
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(key, "HmacSHA256"));
        show("HMAC", hex.formatHex(mac.doFinal(message)));
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(key, "AES"), new GCMParameterSpec(128, new byte[12]));
        byte[] sealed = cipher.doFinal(message);
        cipher.init(Cipher.DECRYPT_MODE, new SecretKeySpec(key, "AES"), new GCMParameterSpec(128, new byte[12]));
        show("AES", Arrays.hashCode(sealed), Arrays.equals(cipher.doFinal(sealed), message));
    }
}
