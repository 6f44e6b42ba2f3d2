package io.jenkins.plugins.uforge.engine.workflow.image;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.StreamingDownload.Limit;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import io.jenkins.plugins.uforge.engine.files.Transfers;
import io.jenkins.plugins.uforge.engine.operation.Reporter;
import io.jenkins.plugins.uforge.engine.resources.Checksum;
import io.jenkins.plugins.uforge.engine.resources.image.StoredImage;
import java.util.List;
import java.util.stream.Stream;

/** Checks a downloaded file against the length and the checksums that the server reports. */
record DownloadCheck(StoredImage image, Reporter reporter) {
    boolean needsMd5() {
        return !image.md5Text().isEmpty();
    }

    /** A size in the wrong unit is tolerated only where a checksum will tell whether the file is right. */
    Limit limit() {
        long size = image.fileSize();
        return size > 0 ? new Limit(size, needsMd5() || !image.sha256Text().isEmpty()) : Limit.NONE;
    }

    /** The strongest evidence that the server gives decides. Weaker evidence that disagrees with it draws a warning. */
    void verify(Transfers.Moved received) throws UForgeException {
        long size = image.fileSize();
        List<Evidence> evidence = Stream.of(
                        new Evidence("SHA-256", hex("sha256sum", image.sha256Text(), 32), received.sha256()),
                        new Evidence("MD5", hex("md5sum", image.md5Text(), 16), received.md5()),
                        new Evidence("length", size > 0 ? Long.toString(size) : "", Long.toString(received.size())))
                .filter(it -> !it.expected().isEmpty())
                .toList();
        List<Evidence> against = evidence.stream()
                .filter(it -> !it.expected().equals(it.actual()))
                .toList();
        boolean wrongLength = size > 0 && size != received.size();
        if (received.size() == 0 || !against.isEmpty() && against.get(0).equals(evidence.get(0))) {
            String damage = "The download of image " + image.id() + " is damaged: "
                    + (against.isEmpty() ? "it is empty" : against.get(wrongLength ? against.size() - 1 : 0))
                    + ". No file was kept; run the step again.";
            // A wrong length suggests a broken connection or an error page, so the download is tried again.
            throw received.size() == 0 || wrongLength
                    ? new UnavailableException(UnavailableException.Kind.COSTLY, damage)
                    : new UForgeException(damage);
        }
        if (!against.isEmpty()) {
            reporter.warn("Image " + image.id() + " has the right "
                    + evidence.get(0).what() + ", but " + against.get(0) + " as the server says.");
        }
    }

    private record Evidence(String what, String expected, String actual) {
        @Override
        public String toString() {
            return "its " + what + " is " + actual + ", not " + expected;
        }
    }

    /** Empty, with a warning, if the field holds text that is no checksum of that many bytes. */
    private String hex(String field, String text, int bytes) {
        String hex = Checksum.hexIn(text, bytes);
        if (hex.isEmpty() && !text.isEmpty()) {
            reporter.warn("The " + field + " of image " + image.id() + ", '" + Text.abbreviate(Text.oneLine(text), 100)
                    + "', is no checksum, so the download was not held to it.");
        }
        return hex;
    }
}
