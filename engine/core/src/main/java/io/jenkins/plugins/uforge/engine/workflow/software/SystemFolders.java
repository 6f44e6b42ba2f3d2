package io.jenkins.plugins.uforge.engine.workflow.software;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Judges by its path whether a folder is in a Linux image already. The API cannot tell, and an archive's entry for
 * such a folder would change its owner and mode.
 */
public final class SystemFolders {
    private static final Set<String> STANDARD = Stream.of(
                    below(
                            "",
                            "bin boot dev etc home lib lib32 lib64 media mnt opt proc root run sbin srv sys tmp usr var"),
                    below("/etc", "cron.d cron.daily cron.hourly cron.monthly cron.weekly default init.d ld.so.conf.d"),
                    below(
                            "/etc",
                            "logrotate.d modprobe.d opt pam.d pki profile.d rc.d rsyslog.d security skel ssh ssl"),
                    below("/etc", "sudoers.d sysconfig sysctl.d systemd tmpfiles.d udev yum.repos.d apt"),
                    below("/etc", "pki/tls pki/tls/certs pki/tls/private ssl/certs ssl/private systemd/system"),
                    below("/usr", "bin include lib lib64 libexec local sbin share src tmp"),
                    below("/usr", "lib/systemd lib/systemd/system share/doc share/man"),
                    below("/usr/local", "bin etc include lib lib64 libexec sbin share src"),
                    below("/lib", "systemd systemd/system"),
                    below("/root", ".ssh"),
                    below("/var", "cache empty lib local lock log mail opt run spool spool/cron spool/mail tmp"))
            .flatMap(paths -> paths)
            .collect(Collectors.toUnmodifiableSet());
    private static final Set<String> FOR_APPLICATIONS = Set.of("/opt", "/srv", "/home", "/root", "/mnt");

    private SystemFolders() {}

    /** Whether Linux systems commonly have that folder. */
    static boolean isStandard(String path) {
        return STANDARD.contains(normal(path));
    }

    /** Whether the folder is where the system and its packages keep theirs, so that it may well exist. */
    public static boolean mayExist(String path) {
        String normal = normal(path);
        String top = normal.replaceAll("(?<=.)/.*", "");
        boolean home = normal.matches("/home/[^/]+");
        return home || STANDARD.contains(normal) || STANDARD.contains(top) && !FOR_APPLICATIONS.contains(top);
    }

    private static Stream<String> below(String parent, String names) {
        return Stream.of(names.split(" ")).map(name -> parent + "/" + name);
    }

    private static String normal(String path) {
        Deque<String> names = new ArrayDeque<>();
        for (String name : path.split("/")) {
            if (name.equals("..")) {
                names.pollLast();
            } else if (!name.isEmpty() && !name.equals(".")) {
                names.add(name);
            }
        }
        return "/" + String.join("/", names);
    }
}
