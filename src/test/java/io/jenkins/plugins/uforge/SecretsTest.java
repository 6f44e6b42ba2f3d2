package io.jenkins.plugins.uforge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.hasItems;

import com.cloudbees.plugins.credentials.CredentialsScope;
import com.cloudbees.plugins.credentials.CredentialsStoreAction.CredentialsWrapper;
import hudson.util.Secret;
import io.jenkins.plugins.uforge.credentials.UForgeApiKeyImpl;
import io.jenkins.plugins.uforge.rig.PluginTest;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.Simulator;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jenkinsci.plugins.workflow.job.WorkflowRun;
import org.junit.Test;
import org.jvnet.hudson.test.JenkinsRule;

public class SecretsTest extends PluginTest {
    private static final String ROOT_PASSWORD = "r00t-Passw0rd-x9";
    private static final String CLOUD_PASSWORD = "cl0ud-Passw0rd-q3";
    private static final String WRONG_PASSWORD = "wr0ng-Passw0rd-k7";
    private static final String EVERYTHING = """
            uforgeCreateTemplate name: 'shop', version: LOGIN, os: 'CentOS', osVersion: 7, rootPasswordCredentialsId: 'root', credentialsId: LOGIN
            uforgeCreateCloudAccount name: 'k', platform: 'K5', cloudCredentialsId: 'cloud', credentialsId: LOGIN
            node {
                writeFile file: 'a.txt', text: 'a'
                uforgeUploadSoftware name: 'a', files: 'a.txt'
                uforgeGenerateImage format: 'OpenStack QCOW2', compress: true
                uforgeDownloadImage()
            }
            """ + Setup.PUBLISH;

    private final Set<String> leaks = ConcurrentHashMap.newKeySet();
    private final Set<String> searched = ConcurrentHashMap.newKeySet();

    @Test
    public void noSecretReachesTheHomeDirectoryOrAPage() throws Exception {
        Simulator echoing = servers.start(builder -> builder.quirks(Quirk.ERROR_ECHOES_SIGNATURE));
        Setup.only(echoing.url());
        server = echoing;
        Setup.storePassword("login", Simulator.LOGIN, Simulator.PASSWORD);
        Setup.storePassword("wrong", Simulator.LOGIN, WRONG_PASSWORD);
        Setup.storePassword("root", "root", ROOT_PASSWORD);
        Setup.storePassword("cloud", "me", CLOUD_PASSWORD);
        Setup.store(new UForgeApiKeyImpl(
                CredentialsScope.GLOBAL,
                "stale",
                "",
                Simulator.LOGIN,
                Simulator.PUBLIC_KEY,
                Secret.fromString(WRONG_PASSWORD)));
        // A running Pipeline's saved state is deleted when it ends, so it is searched at each write to the server.
        server.afterRequest(request -> {
            if (!request.method().equals("GET")) {
                search(JENKINS.jenkins.getRootDir().toPath().resolve("jobs"));
            }
        });

        List<WorkflowRun> runs = new ArrayList<>();
        runs.add(succeeds(EVERYTHING.replace("LOGIN", "'" + Setup.KEY_ID + "'")));
        server.failNextPublication("Keystone refused " + Simulator.CLOUD_SECRET);
        runs.add(fails(EVERYTHING.replace("LOGIN", "'login'"), "Keystone refused"));
        runs.add(fails(EVERYTHING.replace("LOGIN", "'wrong'"), "credentials 'wrong'"));
        runs.add(fails(EVERYTHING.replace("LOGIN", "'stale'"), "credentials 'stale'"));

        search(JENKINS.jenkins.getRootDir().toPath());
        try (JenkinsRule.WebClient browser = JENKINS.createWebClient().withJavaScriptEnabled(false)) {
            for (WorkflowRun run : runs) {
                for (String page : List.of("", "api/json?depth=5", "consoleText")) {
                    check(
                            run.getUrl() + page,
                            browser.goTo(run.getUrl() + page, null)
                                    .getWebResponse()
                                    .getContentAsString());
                }
            }
            check("credentials form", keyForm(browser));
        }
        assertThat(searched, hasItems("program.dat", "build.xml", "log", "credentials.xml"));
        assertThat(leaks, empty());
    }

    /** The form that changes the key: a page in older releases of the Credentials plugin, a dialog in newer ones. */
    private static String keyForm(JenkinsRule.WebClient browser) throws Exception {
        String view =
                CredentialsWrapper.class.getResource("CredentialsStoreAction/CredentialsWrapper/update.jelly") == null
                        ? "updateDialog"
                        : "update";
        String form = browser.goTo("credentials/store/system/domain/_/credential/" + Setup.KEY_ID + "/" + view, null)
                .getWebResponse()
                .getContentAsString();
        assertThat(form, containsString(Simulator.PUBLIC_KEY));
        return form;
    }

    private void search(Path directory) {
        try {
            Files.walkFileTree(directory, new SimpleFileVisitor<>() {
                @Override
                public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                    try {
                        if (attributes.isRegularFile()) {
                            check(file.toString(), new String(Files.readAllBytes(file), StandardCharsets.ISO_8859_1));
                            searched.add(file.getFileName().toString());
                        }
                        return FileVisitResult.CONTINUE;
                    } catch (IOException e) {
                        return visitFileFailed(file, e);
                    }
                }

                /** A running build renames its temporary files away. */
                @Override
                public FileVisitResult visitFileFailed(Path file, IOException e) {
                    if (!(e instanceof NoSuchFileException)) {
                        leaks.add(file + " could not be searched: " + e);
                    }
                    return FileVisitResult.CONTINUE;
                }
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void check(String place, String content) {
        Stream<String> signatures = server.requests().stream()
                .flatMap(request -> request.parameters().getOrDefault("signature", List.of()).stream())
                .flatMap(signature -> Stream.of(signature, URLEncoder.encode(signature, UTF_8)));
        Stream<String> headers = server.requests().stream()
                .map(request -> request.header("Authorization"))
                .filter(header -> header != null && !header.isEmpty());
        Stream<String> fixed = Stream.of(
                Simulator.SECRET_KEY,
                Simulator.PASSWORD,
                Simulator.CLOUD_SECRET,
                Simulator.DOWNLOAD_KEY_PREFIX,
                ROOT_PASSWORD,
                CLOUD_PASSWORD,
                WRONG_PASSWORD);
        Stream.of(signatures, headers, fixed)
                .flatMap(secrets -> secrets)
                .distinct()
                .filter(content::contains)
                .forEach(secret -> leaks.add(secret + " in " + place));
    }
}
