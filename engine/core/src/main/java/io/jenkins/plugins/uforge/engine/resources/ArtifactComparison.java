package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.files.FileKinds;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Compares an artifact that we asked for with the server's, and ignores what would make no difference to the image. */
public record ArtifactComparison(Artifact wanted, StoredArtifact stored) {
    private static final int MODE_BITS = 07777;

    /** A field with the value that was sent and the one that came back. */
    public record Difference(String field, String sent, String reported) {
        @Override
        public String toString() {
            return field + " is '" + Text.oneLine(reported) + "', not '" + sent + "'";
        }
    }

    /** The first difference that would make the image wrong. A field that the server omits contradicts nothing. */
    public Optional<Difference> contradiction() {
        if (!wanted.bootType().isEmpty()) {
            return bootScriptContradiction();
        }
        if (listed().type().equalsIgnoreCase("BootScript")) {
            return Optional.of(new Difference("type", "SoftwareFile", listed().type()));
        }
        if (FileKinds.isPackage(fileName()) && opposes("install", wanted.install())) {
            return difference("install", wanted.install());
        }
        // Where an installed package is kept, and under which name, does not shape the image.
        return FileKinds.isPackage(fileName()) && wanted.install() ? Optional.empty() : copyContradiction();
    }

    /** A difference that is worth a warning, though it is unlikely to reach the image. */
    public Optional<Difference> harmlessDifference() {
        if (!wanted.bootType().isEmpty() && listed().number("bootOrder", wanted.bootOrder()) != wanted.bootOrder()) {
            return difference("bootOrder", wanted.bootOrder());
        }
        boolean keepsItsName = isNamedInImage() || FileKinds.isPackage(fileName()) && !wanted.install();
        return keepsItsName && !stored.name().isEmpty() && !stored.name().equals(fileName())
                ? difference("name", fileName())
                : Optional.empty();
    }

    private Optional<Difference> bootScriptContradiction() {
        if (listed().type().equalsIgnoreCase("SoftwareFile")) {
            return Optional.of(new Difference("type", "BootScript", listed().type()));
        }
        if (!stored.mayRunAt(wanted.bootType())) {
            return difference("bootType", wanted.bootType());
        }
        // A server that counts from 1 keeps the order. A lower number puts the script before one that it follows.
        return listed().number("bootOrder", wanted.bootOrder()) < wanted.bootOrder()
                ? difference("bootOrder", wanted.bootOrder())
                : Optional.empty();
    }

    private Optional<Difference> copyContradiction() {
        if (FileKinds.isArchive(fileName()) && opposes("extract", wanted.extract())) {
            return difference("extract", wanted.extract());
        }
        if (!locationAgrees()) {
            return difference("installLocation", wanted.location());
        }
        if (isNamedInImage() && stored.plainNames().findAny().isPresent() && !stored.isNamedLike(fileName())) {
            return difference("name", fileName());
        }
        if (!ownerAgrees(listed().text("ownerGroup"))) {
            return difference("ownerGroup", wanted.owner());
        }
        String rights = listed().text("rights");
        return wanted.mode().isEmpty() || rights.isEmpty() || mode(rights) == mode(wanted.mode())
                ? Optional.empty()
                : difference("rights", wanted.mode());
    }

    /** A server may name a package from its header, and an archive's own name goes when it is unpacked. */
    private boolean isNamedInImage() {
        return wanted.bootType().isEmpty()
                && !FileKinds.isPackage(fileName())
                && !(wanted.extract() && FileKinds.isArchive(fileName()));
    }

    private boolean locationAgrees() {
        String reported = stored.location();
        if (reported.isEmpty() || wanted.location().isEmpty()) {
            return true;
        }
        return Stream.of("", fileName(), stored.name())
                .map(name -> path(wanted.location() + "/" + name))
                .anyMatch(path -> path.equals(path(reported)) || path.equals(path(StoredArtifact.unescaped(reported))));
    }

    private String path(String written) {
        boolean windows = !wanted.location().startsWith("/");
        String path = windows ? written.replace('\\', '/').toLowerCase(Locale.ROOT) : written;
        return Normalizer.normalize(path + "/", Normalizer.Form.NFC).replaceAll("/(\\.?/)+", "/");
    }

    /** Whether the server reports the owner that we sent. The group counts only if we sent one. */
    private boolean ownerAgrees(String reported) {
        if (wanted.owner().isEmpty() || reported.isEmpty()) {
            return true;
        }
        String[] sent = wanted.owner().split(":");
        // chown also takes user.group. A lone user's name may hold a dot, so this applies only if a group was sent.
        boolean dotted = !reported.contains(":") && sent.length > 1;
        String[] kept = reported.split(dotted ? "\\.(?=[^.]*$)" : "\\s*:\\s*", -1);
        boolean groupAgrees = sent.length < 2 || kept.length > 1 && sameAccount(sent[1], kept[1]);
        return groupAgrees && sameAccount(sent[0], kept[0]);
    }

    private static boolean sameAccount(String sent, String kept) {
        return sent.replaceAll("^0$", "root").equalsIgnoreCase(kept.replaceAll("^0$", "root"));
    }

    /** Reads 644, 0644, 100644 and rw-r--r--; -1 for anything else. */
    private static int mode(String written) {
        if (written.matches("-?([-r][-w][-x]){3}")) {
            return Integer.parseInt(written.replaceAll("[rwx]", "1").replace('-', '0'), 2);
        }
        return written.matches("(0o)?[0-7]{1,7}") ? Integer.parseInt(written.replace("o", ""), 8) & MODE_BITS : -1;
    }

    private boolean opposes(String flag, boolean sent) {
        return sent ? listed().denies(flag) : listed().flag(flag);
    }

    private Optional<Difference> difference(String field, Object sent) {
        return Optional.of(new Difference(field, sent.toString(), listed().text(field)));
    }

    private Element listed() {
        return stored.element();
    }

    private String fileName() {
        return wanted.file().fileName();
    }
}
