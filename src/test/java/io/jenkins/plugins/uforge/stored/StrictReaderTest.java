package io.jenkins.plugins.uforge.stored;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.hasItem;
import static org.junit.Assert.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.HashSet;
import java.util.Set;
import org.junit.Test;

/** The check of stored fields can fail. Each test stores one version of a class and reads it as another. */
public class StrictReaderTest {
    @Test
    public void aNewFieldIsReportedUnlessItGetsADefault() throws Exception {
        assertEquals(
                Set.of("StrictReaderTest$New.label", "StrictReaderTest$New.count", "StrictReaderTest$Base.inherited"),
                unsetAfterReading(new Old(), "$Old", "$New"));
    }

    @Test
    public void aStoredNullIsNotReported() throws Exception {
        assertEquals(Set.of(), unsetAfterReading(new New(), "$New", "$New"));
    }

    @Test
    public void aLostFieldIsReported() throws Exception {
        assertThat(unsetAfterReading(new New(), "$New", "$Old"), hasItem("lost.StrictReaderTest$Old.count"));
    }

    private static Set<String> unsetAfterReading(Object object, String storedAs, String readAs) throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(object);
        }
        Set<String> unset = new HashSet<>();
        StrictReader.read(bytes.toString(ISO_8859_1).replace(storedAs, readAs).getBytes(ISO_8859_1), unset);
        return unset;
    }

    static class Old implements Serializable {
        private static final long serialVersionUID = 1L;
        String kept;
    }

    static class Base implements Serializable {
        private static final long serialVersionUID = 1L;
        boolean inherited;
    }

    static class New extends Base {
        private static final long serialVersionUID = 1L;
        String kept;
        String label;
        int count;
        String defaulted;
        transient String neverStored;

        private Object readResolve() {
            defaulted = "default";
            return this;
        }
    }
}
