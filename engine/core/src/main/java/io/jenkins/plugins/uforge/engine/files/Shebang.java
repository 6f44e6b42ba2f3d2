package io.jenkins.plugins.uforge.engine.files;

import io.jenkins.plugins.uforge.engine.Text;

/** Finds scripts that Linux cannot start because they have Windows line endings. */
public final class Shebang {
    /** Enough of a file to judge it by: Linux reads no more of the first line than this. */
    public static final int HEAD_BYTES = 256;

    private Shebang() {}

    /** @param head the first {@code length} bytes of a file */
    public static boolean endsInCr(byte[] head, int length) {
        if (length < 3 || head[0] != '#' || head[1] != '!') {
            return false;
        }
        for (int i = 2; i < Math.min(length, HEAD_BYTES) && head[i] != '\n'; i++) {
            if (head[i] == '\r') {
                return true;
            }
        }
        return false;
    }

    public static String warning(String script) {
        return "The boot script '" + Text.oneLine(script) + "' cannot run on Linux, because its #! line ends in CR."
                + " Give it LF line endings: run dos2unix on it, or put '*.sh text eol=lf' in .gitattributes.";
    }
}
