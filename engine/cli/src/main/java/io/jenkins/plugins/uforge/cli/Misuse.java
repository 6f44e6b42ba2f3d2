package io.jenkins.plugins.uforge.cli;

import io.jenkins.plugins.uforge.engine.UForgeException;

/** A command that was called wrongly, found out before any request. */
final class Misuse extends UForgeException {
    private static final long serialVersionUID = 1L;

    Misuse(String message) {
        super(message);
    }

    /** Makes something from what the user gave, so that any refusal is the user's mistake. */
    static <T> T unless(Reading<T> reading) throws Misuse {
        try {
            return reading.read();
        } catch (UForgeException e) {
            throw new Misuse(e.getMessage());
        }
    }

    /** Outside a UTF-8 locale Java replaces what it cannot decode, and a name or a password would silently change. */
    static String ifGarbled(String what, String text) throws Misuse {
        if (text.indexOf('\uFFFD') >= 0) {
            throw new Misuse(what
                    + " holds characters that this locale cannot read. Use a UTF-8 locale, such as LC_ALL=C.UTF-8.");
        }
        return text;
    }

    interface Reading<T> {
        T read() throws UForgeException;
    }
}
