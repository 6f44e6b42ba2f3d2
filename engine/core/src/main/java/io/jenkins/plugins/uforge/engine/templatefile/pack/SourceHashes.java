package io.jenkins.plugins.uforge.engine.templatefile.pack;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import io.jenkins.plugins.uforge.engine.files.ArchiveOwners;
import io.jenkins.plugins.uforge.engine.files.FileKinds;
import io.jenkins.plugins.uforge.engine.files.LocalWorkspace;
import io.jenkins.plugins.uforge.engine.files.Shebang;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Problems;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Section;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.Map;

/** Reads each of a file's sources once, to hash it, and checks its checksums, owners and boot scripts. */
record SourceHashes(TemplateFile template, LocalWorkspace workspace, Route route) {
    /** The hash of each of the archive's entries; empty for a folder, and for a source that is at fault. */
    Map<String, String> byPath() throws IOException, InterruptedException {
        Map<String, Reading> byLocation = new HashMap<>();
        Map<String, String> byPath = new HashMap<>();
        Map<String, Section> listings = template.layout().listings();
        boolean withMd5 = listings.values().stream().anyMatch(listing -> listing.has("md5sum"));
        for (Map.Entry<String, Source> entry : template.layout().entries().entrySet()) {
            Source source = entry.getValue();
            if (!byLocation.containsKey(source.location()) || !source.links().isEmpty()) {
                byLocation.put(source.location(), read(source, withMd5));
            }
            Reading reading = byLocation.get(source.location());
            byPath.put(entry.getKey(), reading.hash());
            Section listing = listings.get(entry.getKey());
            if (listing != null) {
                compare(listing, "sha256sum", "SHA-256", source, reading.hash());
                compare(listing, "md5sum", "MD5", source, reading.md5());
                checkOwners(listing, source);
            }
            if (template.isLinux()
                    && reading.brokenScript()
                    && template.layout().isBootScript(entry.getKey())) {
                template.top().problems().add(source.line(), Shebang.refusal(source.name()));
            }
        }
        return byPath;
    }

    /** The server's exports give root as the owner of every file, so that says nothing about an archive's contents. */
    private void checkOwners(Section listing, Source source) throws IOException, InterruptedException {
        String owner = listing.text("ownerGroup");
        if (!template.isLinux()
                || !listing.text("extract").equals("true")
                || ArchiveOwners.isDefault(owner)
                || !FileKinds.isArchive(listing.text("name")) && !FileKinds.isArchive(source.baseName())) {
            return;
        }
        if (source.isUrl()) {
            listing.problem(
                    "ownerGroup",
                    "The owners in an archive at a URL cannot be checked, and the server keeps them."
                            + " Download it in an earlier step, or remove 'ownerGroup'.");
        } else {
            listing.problems().check(source.line(), () -> workspace.call(new ArchiveOwners(source.location(), owner)));
        }
    }

    /** @param actual empty if the source could not be read, which is a problem already */
    private void compare(Section listing, String key, String algorithm, Source source, String actual)
            throws IOException {
        String stated = listing.text(key);
        if (stated.isEmpty()) {
            return;
        }
        int digits = 2 * Digests.named(algorithm).getDigestLength();
        if (source.isFolder(workspace)) {
            listing.problem(key, "A folder has no '" + key + "'. Give it for the folder's files, or remove it.");
        } else if (!stated.matches("\\p{XDigit}{" + digits + "}")) {
            listing.problem(key, "'" + key + "' must be " + digits + " hexadecimal digits and nothing else.");
        } else if (!actual.isEmpty() && !actual.equalsIgnoreCase(stated)) {
            listing.problem(
                    key,
                    "The " + algorithm + " of '" + source.name() + "' is " + actual + ", not " + stated
                            + ". Get the file that was meant, or correct '" + key + "'.");
        }
    }

    private Reading read(Source source, boolean withMd5) throws IOException, InterruptedException {
        Problems problems = template.top().problems();
        Head head = new Head();
        MessageDigest md5 = Digests.named("MD5");
        try (DigestOutputStream out = new DigestOutputStream(head, md5)) {
            out.on(withMd5);
            String hash = problems.check(
                            source.line(), () -> source.isFolder(workspace) ? "" : source.copy(workspace, route, out))
                    .orElse("");
            return new Reading(
                    hash, withMd5 && !hash.isEmpty() ? Digests.hex(md5) : "", Shebang.isBroken(head.toByteArray()));
        } catch (UnavailableException e) {
            if (problems.isEmpty()) {
                throw e;
            }
            // The file fails in any case, so its other problems are not held up by further attempts.
            problems.add(source.line(), e.getMessage());
            return new Reading("", "", false);
        }
    }

    private record Reading(String hash, String md5, boolean brokenScript) {}

    /** Keeps the first bytes that are written, and drops the rest. */
    private static final class Head extends ByteArrayOutputStream {
        @Override
        public synchronized void write(byte[] buffer, int offset, int length) {
            super.write(buffer, offset, Math.min(length, Shebang.HEAD_BYTES - count));
        }
    }
}
