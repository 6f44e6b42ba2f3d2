package io.jenkins.plugins.uforge.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;

import java.security.MessageDigest;
import java.util.List;
import java.util.Random;
import org.junit.Test;

public class DigestsTest {
    /** Markers on the server hold these hashes, so they must never change. */
    @Test
    public void aLongSequenceHashesAsEachPartBehindItsLength() {
        List<String> letters = List.of("a", ":", "7", "\u00e9", "\ud83d\ude00", "\ud83d", "\ude00");
        Random random = new Random(1);
        MessageDigest plain = Digests.sha256();
        Digests.Sequence sequence = new Digests.Sequence();
        for (int i = 0; i < 2_000; i++) {
            String part = letters.get(random.nextInt(letters.size())).repeat(random.nextInt(50));
            plain.update((part.length() + ":" + part).getBytes(UTF_8));
            sequence.add(List.of(part));
        }

        assertEquals(Digests.hex(plain), sequence.hex());
    }
}
