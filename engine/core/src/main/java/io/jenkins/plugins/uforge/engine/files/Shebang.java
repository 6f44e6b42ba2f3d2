package io.jenkins.plugins.uforge.engine.files;

import io.jenkins.plugins.uforge.engine.Text;

/** Finds scripts that Linux cannot run because they were saved for Windows. */
public final class Shebang {
    /** Enough of a file to judge it by: Linux reads no more of the first line than this. */
    public static final int HEAD_BYTES = 256;

    private Shebang() {}

    /**
     * Whether a file starts with a byte-order mark, or is text whose first line ends in CR. A CR on a later line may
     * be data.
     *
     * @param head its first bytes
     */
    public static boolean isBroken(byte[] head) {
        int start = head.length < 2 ? 0 : (head[0] & 0xFF) << 8 | head[1] & 0xFF;
        if (start == 0xEFBB || start == 0xFFFE || start == 0xFEFF) {
            return true;
        }
        for (int i = 0; i < Math.min(head.length, HEAD_BYTES) && head[i] != '\n' && head[i] != 0; i++) {
            if (head[i] == '\r') {
                return true;
            }
        }
        return false;
    }

    public static String refusal(String script) {
        return "The boot script '" + Text.oneLine(script) + "' cannot run on Linux, because it has Windows line endings"
                + " or a byte-order mark. Run dos2unix on it, and put '*.sh text eol=lf' in .gitattributes.";
    }
}
