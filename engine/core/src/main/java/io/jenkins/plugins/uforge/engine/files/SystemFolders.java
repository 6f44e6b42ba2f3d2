package io.jenkins.plugins.uforge.engine.files;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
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

    /** Each application makes a folder of its own in these. */
    private static final Pattern FOR_DATA =
            Pattern.compile("/(etc/opt|run|tmp|usr/local|var(/(cache|lib|local|log|opt|run|spool|tmp|www|www/html))?)");

    /** The names of folders that the system or common packages make, with an owner and a mode on which they depend. */
    private static final Set<String> OF_PACKAGES = Set.of(String.join(
                    " ",
                    "NetworkManager adm alternatives amazon anacron apache2 apt audit backups chrony cloud containerd",
                    "containers crash db dbus dnf docker dpkg elasticsearch games haproxy html httpd jenkins journal",
                    "kubelet man mariadb misc mongo mongodb mysql named nfs nginx pgsql php postfix postgresql private",
                    "rabbitmq redis rpm selinux sss sudo systemd tomcat waagent www yum")
            .split(" "));

    private SystemFolders() {}

    /** Whether Linux systems commonly have that folder. */
    public static boolean isStandard(String path) {
        return STANDARD.contains(normal(path));
    }

    /** Whether the folder is where the system and its packages keep theirs, so that it may well exist. */
    public static boolean mayExist(String path) {
        String normal = normal(path);
        String top = normal.replaceAll("(?<=.)/.*", "");
        boolean home = normal.matches("/home/[^/]+");
        return home || STANDARD.contains(normal) || STANDARD.contains(top) && !FOR_APPLICATIONS.contains(top);
    }

    /**
     * Whether a folder is plainly an application's own, so that it can be given to that application's user.
     *
     * @param owner {@code user} or {@code user:group}
     */
    public static boolean isOwn(String path, String software, String owner) {
        String folder = normal(path);
        if (folder.matches("/|/home/[^/]+")) {
            return false;
        }
        if (!mayExist(folder)) {
            return true;
        }
        List<String> ownNames = List.of((owner + ":" + software).split(":"));
        while (!STANDARD.contains(folder)) {
            String name = folder.substring(folder.lastIndexOf('/') + 1);
            folder = folder.substring(0, folder.lastIndexOf('/'));
            if (!OF_PACKAGES.contains(name) && (FOR_DATA.matcher(folder).matches() || ownNames.contains(name))) {
                return true;
            }
        }
        return false;
    }

    /** Whether a path is in the system's configuration, where programs tell a link from a copy. */
    public static boolean isConfiguration(String path) {
        return normal(path).matches("/etc/.+|.*/systemd/.+");
    }

    private static Stream<String> below(String parent, String names) {
        return Stream.of(names.split(" ")).map(name -> parent + "/" + name);
    }

    /** Without repeated slashes, a closing slash or dots. */
    public static String normal(String path) {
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
