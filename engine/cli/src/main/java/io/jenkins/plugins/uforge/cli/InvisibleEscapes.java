package io.jenkins.plugins.uforge.cli;

import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import edu.umd.cs.findbugs.annotations.CheckForNull;
import java.util.HexFormat;

/** Escapes the characters that JSON lets stand but that could drive a terminal: controls, and changes of direction. */
final class InvisibleEscapes extends CharacterEscapes {
    private static final long serialVersionUID = 1L;
    private static final int DELETE = 0x7F;

    @Override
    public int[] getEscapeCodesForAscii() {
        int[] codes = standardAsciiEscapesForJSON();
        codes[DELETE] = ESCAPE_CUSTOM;
        return codes;
    }

    @Override
    @CheckForNull
    public SerializableString getEscapeSequence(int c) {
        boolean invisible = Character.isISOControl(c) || (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
        return invisible ? new SerializedString("\\u" + HexFormat.of().toHexDigits((char) c)) : null;
    }
}
