package io.jenkins.plugins.uforge.engine.workflow.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jenkins.plugins.uforge.engine.Digests;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** Public keys that are well formed, but made from a hash: no private key belongs to them, and no image gets them. */
final class SampleKeys {
    private static final int HASHES_IN_A_MODULUS = 8;

    private SampleKeys() {}

    static String rsa(String seed) {
        BigInteger modulus = new BigInteger(Digests.ofParts(List.of(seed)).repeat(HASHES_IN_A_MODULUS), 16)
                .setBit(2047)
                .setBit(0);
        return line("ssh-rsa", BigInteger.valueOf(65_537).toByteArray(), modulus.toByteArray());
    }

    static String ed25519(String seed) {
        return line("ssh-ed25519", HexFormat.of().parseHex(Digests.ofParts(List.of(seed))));
    }

    private static String line(String type, byte[]... numbers) {
        ByteBuffer blob = ByteBuffer.allocate(512).putInt(type.length()).put(type.getBytes(UTF_8));
        Stream.of(numbers).forEach(number -> blob.putInt(number.length).put(number));
        return type + " " + Base64.getEncoder().encodeToString(Arrays.copyOf(blob.array(), blob.position())) + " "
                + Scratch.NAME;
    }
}
