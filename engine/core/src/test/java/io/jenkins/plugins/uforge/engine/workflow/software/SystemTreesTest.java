package io.jenkins.plugins.uforge.engine.workflow.software;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.files.LocalWorkspace;
import io.jenkins.plugins.uforge.engine.rig.Archives;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.simulator.ArtifactView;
import java.util.List;
import org.junit.Test;

/** Links, owners and single files in the places where Linux gives them a meaning. */
public class SystemTreesTest extends UploadCase {
    private static final String UNITS = "/etc/systemd/system";

    @Test
    public void aTreeOfUnitsKeepsItsLinksInJenkinsAndInATerminal() throws Exception {
        String ofTheHost = rig.file("host/nginx.service", "the host's").toString();
        file("job/out/shop.service", "unit");
        file("job/units/other.service", "other");
        folder("job/out/multi-user.target.wants");
        link("job/out/telnet.socket", "/dev/null");
        link("job/out/web.service", ofTheHost);
        link("job/out/gone.service", "/usr/lib/systemd/system/gone.service");
        link("job/out/alias.service", "shop.service");
        link("job/out/other.service", "../units/other.service");
        link("job/out/multi-user.target.wants/shop.service", "../shop.service");
        link("job/out/multi-user.target.wants/other.service", "../../units/other.service");

        for (boolean confined : List.of(true, false)) {
            run.workspace = new LocalWorkspace(rig.workspace().resolve("job"), confined);
            upload("destination", UNITS);

            assertEquals(
                    List.of(
                            UNITS + "/alias.service 777 root:root -> shop.service",
                            UNITS + "/gone.service 777 root:root -> /usr/lib/systemd/system/gone.service",
                            UNITS + "/multi-user.target.wants/other.service 777 root:root -> ../../units/other.service",
                            UNITS + "/multi-user.target.wants/shop.service 777 root:root -> ../shop.service",
                            UNITS + "/other.service 755 root:root other",
                            UNITS + "/shop.service 755 root:root unit",
                            UNITS + "/telnet.socket 777 root:root -> /dev/null",
                            UNITS + "/web.service 777 root:root -> " + ofTheHost),
                    image());
        }
    }

    @Test
    public void aTerminalInTheRootFolderStillReadsNothingThroughALink() throws Exception {
        String secret = rig.file("host/secret", "the host's").toString();
        file("out/a.txt", "a");
        link("out/b.txt", "a.txt");
        link("out/key", secret);
        run.workspace = new LocalWorkspace(rig.workspace().getRoot(), false);

        upload("files", rig.workspace() + "/out/**", "mode", "755");

        assertEquals(
                List.of(
                        "/opt/app/a.txt 755 root:root a",
                        "/opt/app/b.txt 755 root:root a",
                        "/opt/app/key 777 root:root -> " + secret),
                image());
    }

    @Test
    public void aLinkToAFileThatIsNotUploadedIsCopied() throws Exception {
        file("out/shop.prod", "prod");
        link("out/shop.conf", "shop.prod");

        upload("files", "out/*.conf", "destination", "/etc/shop");
        assertEquals(List.of("/etc/shop/shop.conf 755 root:root prod"), image());

        upload("excludes", "out/*.prod", "destination", "/etc/shop");
        assertEquals(List.of("/etc/shop/shop.conf 755 root:root prod"), image());
    }

    @Test
    public void aMaskIsNeverLeftOut() throws Exception {
        file("out/shop.service", "unit");
        link("out/telnet.socket", "/dev/null");

        assertThat(
                rig.refusal(Steps.upload(template, "destination", UNITS, "pack", false)),
                startsWith("The link 'telnet.socket' is part of the system's configuration"));
    }

    @Test
    public void theOwnerGetsTheFoldersThatTheUploadCreates() throws Exception {
        file("out/data/db/seed", "seed");
        for (String destination : List.of("/opt/shop", "/var/lib/store", "/etc/shop", "/home/shop/app", "/data")) {
            upload("owner", "shop:shop", "destination", destination);

            assertEquals(
                    List.of(
                            destination + " 755 shop:shop /",
                            destination + "/data 755 shop:shop /",
                            destination + "/data/db 755 shop:shop /",
                            destination + "/data/db/seed 755 shop:shop seed"),
                    image());
        }
    }

    @Test
    public void aFewFlatFilesStillGoSinglyBesideTheirFolder() throws Exception {
        file("out/seed", "seed");

        upload("owner", "shop:shop", "mode", "640");

        assertEquals(List.of("files.tar", "seed"), artifacts());
        assertEquals(List.of("/opt/app 755 shop:shop /", "/opt/app/seed 640 shop:shop seed"), image());
    }

    @Test
    public void theOwnerNeverGetsAFolderOfTheSystemOrOfAPackage() throws Exception {
        for (String folder : List.of(
                "opt", "etc/nginx/conf.d", "home/shop", "usr/share/fonts", "var/lib/pgsql/data", "var/www/html/up")) {
            file("out/" + folder + "/a", "a");
        }

        upload("name", "nginx", "owner", "shop:shop", "destination", "/");

        assertEquals(
                List.of("/var/www/html/up 755 shop:shop /"),
                image().stream().filter(entry -> entry.endsWith("/")).toList());
        assertThat(run.log, hasItem(allOf(containsString("keep their owner"), containsString("'/etc/nginx/conf.d'"))));
    }

    @Test
    public void rootAsTheOwnerChangesNothingThatIsSent() throws Exception {
        file("out/a", "a");

        upload("owner", "root:root");

        assertEquals(List.of("a"), artifacts());
    }

    @Test
    public void anArchiveToExtractMustHoldTheOwnerAlready() throws Exception {
        Archives.tarGz(rig.file("out/app.tgz", ""), "data/seed", "jenkins");
        Archives.zip(rig.file("zip/app.zip", ""), "data/seed");

        assertThat(
                rig.refusal(Steps.upload(template, "extract", true, "owner", "shop:shop")),
                startsWith(
                        "'data/seed' in 'out/app.tgz' would belong to jenkins:jenkins in the image, not to shop:shop"));
        assertThat(
                rig.refusal(Steps.upload(template, "files", "zip/*", "extract", true, "owner", "shop")),
                startsWith("The contents of 'zip/app.zip' would not belong to shop"));
        upload("files", "zip/*", "extract", true, "owner", "root:root");

        Archives.tarGz(rig.file("out/app.tgz", ""), "seed", "shop");
        upload("extract", true, "owner", "shop:shop");
        assertEquals(List.of("/opt/app 755 shop:shop /", "/opt/app/seed 644 shop:shop "), image());
    }

    @Test
    public void oneFileGoesToADestinationThatIsPlainlyAFile() throws Exception {
        for (String pair : List.of(
                "nginx.conf /etc/nginx/nginx.conf",
                "nginx.conf.tmpl /etc/nginx/nginx.conf",
                "prod.vcl /etc/varnish/default.vcl",
                "shop-1.2.jar /opt/shop/shop.jar",
                "banner.txt /etc/motd",
                "main.cf /etc/postfix/main.cf",
                "exports /etc/exports",
                "run.sh /usr/local/bin/run",
                "rules /etc/sudoers.d/shop",
                "key.pub /home/shop/.ssh/authorized_keys",
                "swap.img /swap.img")) {
            assertEquals(pair, pair.split(" ")[1], placed(pair));
        }
    }

    @Test
    public void anyOtherDestinationIsAFolder() throws Exception {
        for (String pair : List.of(
                "shop.conf /etc/nginx/conf.d",
                "nginx.conf /etc/nginx/nginx.conf/",
                "shop /opt/shop",
                "shop /var/lib/shop",
                "shop.jar /opt/shop-1.2",
                "index.html /var/www/example.com",
                "key /home/shop/.ssh",
                "run /usr/local/bin",
                "shop /etc/cron.daily")) {
            assertEquals(pair, pair.split(" ")[1].replaceFirst("/$", "") + "/" + pair.split(" ")[0], placed(pair));
        }
    }

    @Test
    public void soDoesTheOnlyMatchOfAGlobOrALink() throws Exception {
        file("out/keys/shop-1.2.key", "key");
        chmod("out/keys", "rwx------");
        upload("destination", "/opt/shop/shop.key", "owner", "shop:shop");
        assertEquals(List.of("/opt/shop 755 shop:shop /", "/opt/shop/shop.key 600 shop:shop key"), image());

        link("mask", "/dev/null");
        upload("files", "mask", "destination", UNITS + "/telnet.socket");
        assertEquals(List.of(UNITS + "/telnet.socket 777 root:root -> /dev/null"), image());

        file("shop.service", "unit");
        link("enable", "shop.service");
        upload("files", "enable", "destination", UNITS + "/a.target.wants/shop.service");
        assertEquals(List.of(UNITS + "/a.target.wants/shop.service 777 root:root -> shop.service"), image());
    }

    @Test
    public void severalFilesCannotGoToOneFile() throws Exception {
        file("out/a.conf", "a");
        file("out/b.conf", "b");

        assertThat(
                rig.refusal(Steps.upload(template, "destination", "/etc/nginx/nginx.conf")),
                startsWith("'destination' names the file '/etc/nginx/nginx.conf', but 'files' selects more than one."));
    }

    @Test
    public void aWindowsPathCanNameAFile() throws Exception {
        rerun("name", "win", "os", "Windows", "osVersion", "Server2016");
        file("out/prod.config", "a");

        upload("destination", "C:/web.config");

        ArtifactView file = rig.server().software().get(0).artifacts().get(0);
        assertEquals("C:\\ web.config", file.installLocation() + " " + file.name());
    }

    /** Uploads the file that the text names first to the destination that follows, and returns its path in the image. */
    private String placed(String pair) throws Exception {
        String[] words = pair.split(" ");
        file("out/" + words[0], "text");
        upload("files", "out/" + words[0], "destination", words[1]);
        return String.join(", ", generate().entries().keySet());
    }
}
