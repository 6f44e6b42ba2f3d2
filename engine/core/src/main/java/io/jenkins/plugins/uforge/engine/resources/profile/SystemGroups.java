package io.jenkins.plugins.uforge.engine.resources.profile;

import io.jenkins.plugins.uforge.engine.UForgeException;
import java.util.List;

/** The groups that a Linux system brings. UForge creates none by itself, and a missing one fails the generation. */
public final class SystemGroups {
    private static final String COMMON =
            "adm audio bin cdrom daemon dialout disk floppy games input kmem lp mail man root sys systemd-journal tape tty users utmp video";
    private static final String OF_DEBIAN =
            "backup dip fax irc list news nogroup operator plugdev proxy sasl shadow src staff sudo uucp voice www-data";
    private static final String OF_THE_OTHERS = "ftp lock mem nobody wheel";

    private SystemGroups() {}

    /**
     * Those of the groups that have to be created.
     *
     * @param system its name, which may be followed by its version
     * @throws UForgeException for another system's group of administrators, since a new group of that name grants nothing
     */
    public static List<String> toCreate(String system, List<String> groups) throws UForgeException {
        boolean debian = system.matches("(?i).*(debian|ubuntu).*");
        String foreign = debian ? "wheel" : "sudo";
        if (groups.contains(foreign)) {
            throw new UForgeException(system + " has no group '" + foreign + "', so the generation would fail."
                    + " Its administrators are in the group '" + (debian ? "sudo" : "wheel") + "'. Name that instead.");
        }
        List<String> present = List.of((COMMON + " " + (debian ? OF_DEBIAN : OF_THE_OTHERS)).split(" "));
        return groups.stream()
                .filter(group -> !present.contains(group))
                .distinct()
                .toList();
    }
}
