package io.jenkins.plugins.uforge.engine.templatefile.pack;

import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import io.jenkins.plugins.uforge.engine.files.LocalWorkspace;
import io.jenkins.plugins.uforge.engine.files.Shebang;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Problems;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;

/** Reads each of a file's sources once, to hash it and to check its boot scripts. */
record SourceHashes(TemplateFile template, LocalWorkspace workspace, Route route) {
    /** The hash of each of the archive's entries; empty for a folder, and for a source that is at fault. */
    Map<String, String> byPath() throws IOException, InterruptedException {
        Map<String, Reading> byLocation = new HashMap<>();
        Map<String, String> byPath = new HashMap<>();
        for (Map.Entry<String, Source> entry : template.layout().entries().entrySet()) {
            Source source = entry.getValue();
            if (!byLocation.containsKey(source.location())) {
                byLocation.put(source.location(), read(source));
            }
            Reading reading = byLocation.get(source.location());
            byPath.put(entry.getKey(), reading.hash());
            if (template.isLinux()
                    && reading.brokenScript()
                    && template.layout().isBootScript(entry.getKey())) {
                template.top().problems().add(source.line(), Shebang.refusal(source.name()));
            }
        }
        return byPath;
    }

    private Reading read(Source source) throws IOException, InterruptedException {
        Problems problems = template.top().problems();
        Head head = new Head();
        try {
            String hash = problems.check(
                            source.line(), () -> source.isFolder(workspace) ? "" : source.copy(workspace, route, head))
                    .orElse("");
            return new Reading(hash, Shebang.isBroken(head.bytes, head.length));
        } catch (UnavailableException e) {
            if (problems.isEmpty()) {
                throw e;
            }
            // The file fails in any case, so its other problems are not held up by further attempts.
            problems.add(source.line(), e.getMessage());
            return new Reading("", false);
        }
    }

    private record Reading(String hash, boolean brokenScript) {}

    /** Keeps the first bytes that are written, and drops the rest. */
    private static final class Head extends OutputStream {
        private final byte[] bytes = new byte[Shebang.HEAD_BYTES];
        private int length;

        @Override
        public void write(int one) {
            write(new byte[] {(byte) one}, 0, 1);
        }

        @Override
        public void write(byte[] buffer, int offset, int count) {
            int kept = Math.min(count, bytes.length - length);
            System.arraycopy(buffer, offset, bytes, length, kept);
            length += kept;
        }
    }
}
