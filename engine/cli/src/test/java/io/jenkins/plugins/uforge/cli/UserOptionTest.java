package io.jenkins.plugins.uforge.cli;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import java.util.List;
import java.util.Map;
import org.junit.Test;

public class UserOptionTest {
    @Test
    public void aKeysOptionsStayWithIt() throws Misuse {
        for (String key : List.of(
                "from=\"a,b\" ssh-rsa AAAA== ci",
                "from=\"a,b\",no-pty,command=\"backup --opts a=1,shell=2\" ssh-rsa AAAA",
                "restrict,command=\"echo \\\"a,uid=1\\\"\",permitopen=\"db:5432\" ssh-rsa AAAA",
                "ssh-rsa AAAA Ann Smith, operations")) {
            assertEquals(
                    List.of(Map.of("name", "deploy", "sshKeys", key, "uid", "1500", "home", "/srv/app")),
                    UserOption.parse(List.of("deploy,uid=1500,sshKeys=" + key + ",home=/srv/app")));
        }
    }

    @Test
    public void aQuotedPasswordAfterAKeyIsStillRefused() {
        assertThat(
                assertThrows(Misuse.class, () -> UserOption.parse(List.of("a,sshKeys=ssh-rsa AAAA,password=\"x\"")))
                        .getMessage(),
                startsWith("--user takes no password"));
    }
}
