package io.jenkins.plugins.uforge.engine.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.tools.tar.TarConstants;
import org.apache.tools.tar.TarEntry;
import org.apache.tools.tar.TarUtils;
import org.apache.tools.zip.ZipEncoding;
import org.apache.tools.zip.ZipEncodingHelper;

/** The headers of a {@link TreeArchive}: names in UTF-8, and GNU tar's forms for long names and large numbers. */
final class TarHeaders {
    static final int RECORD_BYTES = 512;
    static final ZipEncoding ENCODING = ZipEncodingHelper.getZipEncoding(UTF_8.name());

    /** Every entry has this time, so that a fresh checkout gives the same archive. Zero would make tar complain. */
    private static final long TIME = Instant.ofEpochSecond(946_684_800).toEpochMilli();

    private static final int SIZE_OFFSET =
            TarConstants.NAMELEN + TarConstants.MODELEN + TarConstants.UIDLEN + TarConstants.GIDLEN;
    private static final int CHECKSUM_OFFSET = SIZE_OFFSET + TarConstants.SIZELEN + TarConstants.MODTIMELEN;

    /** By mode, the header of an empty file with no name. */
    private final Map<Integer, byte[]> blanks = new HashMap<>();

    private final String userName;
    private final String groupName;
    private final long userId;
    private final long groupId;

    TarHeaders(String owner) {
        String[] parts = owner.split(":");
        userName = name(parts[0]);
        groupName = name(parts[1]);
        userId = userName.isEmpty() ? Long.parseLong(parts[0]) : 0;
        groupId = groupName.isEmpty() ? Long.parseLong(parts[1]) : 0;
    }

    static long padded(long size) {
        return size + Math.floorMod(-size, RECORD_BYTES);
    }

    static int length(LocalFile file) {
        return longNameLength(file.path()) + RECORD_BYTES;
    }

    static int length(TreeEntry entry) {
        return longNameLength(entry.target()) + longNameLength(name(entry)) + RECORD_BYTES;
    }

    /** Ant takes longer to write a header than a small file takes to read, so a blank one is filled in. */
    byte[] of(LocalFile file, int mode) throws IOException {
        byte[] header = blank(mode).clone();
        byte[] name = shortened(file.path()).getBytes(UTF_8);
        System.arraycopy(name, 0, header, 0, name.length);
        TarUtils.formatLongOctalOrBinaryBytes(file.size(), header, SIZE_OFFSET, TarConstants.SIZELEN);
        // The checksum counts its own field as spaces.
        Arrays.fill(header, CHECKSUM_OFFSET, CHECKSUM_OFFSET + TarConstants.CHKSUMLEN, (byte) ' ');
        TarUtils.formatCheckSumOctalBytes(
                TarUtils.computeCheckSum(header), header, CHECKSUM_OFFSET, TarConstants.CHKSUMLEN);
        return withLongName(TarConstants.LF_GNUTYPE_LONGNAME, file.path(), header);
    }

    byte[] of(TreeEntry entry) throws IOException {
        byte type = entry.isLink() ? TarConstants.LF_SYMLINK : TarConstants.LF_DIR;
        return header(type, name(entry), entry.target(), entry.mode());
    }

    private byte[] blank(int mode) throws IOException {
        byte[] blank = blanks.get(mode);
        if (blank == null) {
            blank = header(TarConstants.LF_NORMAL, "", "", mode);
            blanks.put(mode, blank);
        }
        return blank;
    }

    private byte[] header(byte type, String name, String target, int mode) throws IOException {
        TarEntry entry = new TarEntry(shortened(name), type);
        entry.setLinkName(shortened(target));
        entry.setMode(mode);
        entry.setNames(userName, groupName);
        entry.setUserId(userId);
        entry.setGroupId(groupId);
        byte[] header = bytes(entry);
        return withLongName(
                TarConstants.LF_GNUTYPE_LONGLINK, target, withLongName(TarConstants.LF_GNUTYPE_LONGNAME, name, header));
    }

    private static byte[] withLongName(byte type, String name, byte[] header) throws IOException {
        int length = longNameLength(name);
        if (length == 0) {
            return header;
        }
        byte[] text = name.getBytes(UTF_8);
        TarEntry entry = new TarEntry(TarConstants.GNU_LONGLINK, type);
        entry.setSize(text.length + 1L);
        entry.setNames("", "");
        byte[] whole = Arrays.copyOf(bytes(entry), length + header.length);
        System.arraycopy(text, 0, whole, RECORD_BYTES, text.length);
        System.arraycopy(header, 0, whole, length, header.length);
        return whole;
    }

    private static byte[] bytes(TarEntry entry) throws IOException {
        byte[] header = new byte[RECORD_BYTES];
        entry.setModTime(TIME);
        entry.writeEntryHeader(header, ENCODING, true);
        return header;
    }

    /** The length of the entry that carries a name too long for the header; 0 if it fits. */
    private static int longNameLength(String name) {
        // No char takes more than three bytes, so most names need not be encoded to tell.
        if (name.length() * 3 < TarConstants.NAMELEN) {
            return 0;
        }
        int length = name.getBytes(UTF_8).length;
        return length < TarConstants.NAMELEN ? 0 : RECORD_BYTES + (int) padded(length + 1L);
    }

    /** What stands in the header for a long name. Readers take an entry whose name ends in a slash for a folder. */
    private static String shortened(String name) {
        return longNameLength(name) == 0 ? name : "long-name";
    }

    private static String name(TreeEntry entry) {
        return entry.isLink() ? entry.path() : entry.path() + "/";
    }

    /** Empty for a number. */
    private static String name(String userOrGroup) {
        return userOrGroup.matches("\\d{1,10}") ? "" : userOrGroup;
    }
}
