package io.jenkins.plugins.uforge.cli;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.not;

import java.io.IOException;
import java.net.URI;
import java.util.List;
import org.junit.After;
import org.junit.Rule;
import org.junit.Test;

public class MisuseTest {
    @Rule
    public final Shell shell = new Shell();

    @After
    public void nothingReachedTheServer() {
        assertThat(shell.server().requests(), empty());
    }

    @Test
    public void commandsAndOptionsAreChecked() {
        shell.run("").fails(2, "A command is missing.");
        shell.run("list").fails(2, "A command is missing.");
        shell.run("clean").fails(2, "Unknown command 'clean'. ");
        shell.run("cleanup --keep 1").fails(2, "Missing required option: '--name=NAME'.");
        shell.run("cleanup --name shop").fails(2, "Give --keep (how many versions stay), --keep-images");
        shell.run("cleanup --name shop --keep 1 --dryrun").fails(2, "Unknown option '--dryrun'. Nearest: '--dry-run'.");
        shell.run("upload-software --template-id 1 --name a --files a.rpm b.rpm")
                .fails(2, "An argument belongs to no option.");
    }

    @Test
    public void aBadValueIsNamedByItsOption() {
        shell.run("generate-image --template-id 1 --format ISO --disk-size big").fails(2, "--disk-size must be a size");
        shell.run("simulate --port 70000").fails(2, "--port must be 65535 or less");
        shell.run("simulate --job-seconds soon").fails(2, "--job-seconds must be a number of seconds");
        shell.run("simulate --quirk SMALL_PAGE").fails(2, "Unknown switch 'SMALL_PAGE'.");
        shell.run("api ../admin").fails(2, "Give a path relative to the API's base URL");
    }

    @Test
    public void aMistakeInAUserNamesItsKeyAndNoPassword() {
        String create = "create-template --name a --version 1 --os CentOS --os-version 7 --user ok --user ";
        shell.run(create + "'Bad Name'").fails(2, "Entry 2 of --user: 'name' must be up to 32 letters");
        shell.run(create + "a,group=wheel").fails(2, "--user has no key 'group'.");
        shell.run(create + "root").fails(2, "--user cannot set root up. Use --ssh-keys");
        for (String password : List.of("password", "passwordEnv", "passwordFile")) {
            assertThat(shell.run(create + "a," + password + "=hunter2").exits(2).err(), not(containsString("hunter2")));
        }
    }

    @Test
    public void optionsThatDependOnEachOtherAreNamed() {
        String create = "create-template --name a --version 1";
        shell.run(create).fails(2, "--os is required, unless --base names");
        shell.run(create + " --base-version 1").fails(2, "--base is required.");
        shell.run(create + " --base a")
                .fails(
                        2,
                        "A template cannot be its own base, and the latest build of this name would be. Give --base-version.");
        shell.run(create + " --base b --base-version 1 --os CentOS").fails(2, "--os cannot be given with --base");
        shell.run("build a.yml --variable A").fails(2, "A --variable has no '='.");
        shell.run("build a.yml --variable A=1 --variable A=2").fails(2, "--variable gives 'A' twice.");
    }

    @Test
    public void aMisplacedSecretIsNotRepeated() {
        for (String stray : List.of("--password hunter2", "--password=hunter2", "-phunter2", "hunter2")) {
            assertThat(shell.run("list os " + stray).exits(2).err(), not(containsString("hunter2")));
        }
    }

    @Test
    public void textThatTheLocaleGarbledIsRefused() {
        shell.run("cleanup --keep 1 --name caf\uFFFD")
                .fails(2, "An argument holds characters that this locale cannot read.");
        shell.variables.put("UFORGE_ROOT_PASSWORD", "caf\uFFFD");
        shell.run("create-template --name a --version 1 --os CentOS --os-version 7")
                .fails(2, "UFORGE_ROOT_PASSWORD holds characters");
    }

    @Test
    public void anIncompleteConnectionNamesTheVariable() throws IOException {
        shell.variables.put("UFORGE_CA_FILE", "ca.pem");
        shell.run("list os").fails(2, "The file of UFORGE_CA_FILE cannot be read.");
        shell.file("ca.pem", "no certificate");
        shell.run("list os").fails(2, "The CA certificate cannot be read.");
        shell.variables.remove("UFORGE_SECRET_KEY");
        shell.run("list os").fails(2, "UFORGE_SECRET_KEY is not set.");
        shell.variables.remove("UFORGE_PUBLIC_KEY");
        shell.run("list os").fails(2, "There are no credentials.");
        shell.variables.remove("UFORGE_URL");
        shell.run("list os").fails(2, "UFORGE_URL is not set.");
    }

    @Test
    public void aPortThatIsTakenFails() {
        int port = URI.create(shell.server().url()).getPort();
        shell.run("simulate --port " + port).fails(1, "Cannot listen on port " + port);
    }
}
