package io.jenkins.plugins.uforge.engine.operation;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.ParameterReport.Problem;
import io.jenkins.plugins.uforge.engine.workflow.template.CreateTemplate;
import java.util.List;
import java.util.Map;
import org.junit.Test;

public class ParameterReportTest {
    @Test
    public void everyProblemIsFoundAndABuildFailsWithTheFirst() {
        Map<String, Object> values = Map.of(
                "version",
                "1",
                "os",
                "CentOS",
                "keyboard",
                "klingon",
                "ifExists",
                "rest",
                "users",
                List.of(Map.of("name", "a", "shell", "bash"), Map.of("name", "a")));

        List<Problem> problems = ParameterReport.of(CreateTemplate::new, values).problems();

        assertEquals(
                List.of("name", "osVersion", "keyboard", "users/0/shell", "users/1/name", "ifExists"),
                problems.stream().map(Problem::name).toList());
        assertEquals(
                "Entry 2 of 'users': The user 'a' is given twice. Remove one.",
                problems.get(4).message());
        assertEquals(
                problems.get(0).message(),
                assertThrows(UForgeException.class, () -> new CreateTemplate(new Parameters(values)))
                        .getMessage());
    }

    @Test
    public void aCheckThatThrowsIsTakenToBeAboutTheParameterItHasJustRead() {
        Parameters.Reader<String> operation = given -> {
            given.text("colour");
            given.text("size");
            throw new UForgeException("No paint is " + given.text("colour") + ".");
        };

        assertEquals(
                List.of(new Problem("colour", "No paint is sour.")),
                ParameterReport.of(operation, Map.of("colour", "sour")).problems());
    }

    @Test
    public void aByteOrderMarkThatWasReadAsLatin1IsNoPartOfAList() {
        Parameters given = new Parameters(Map.of("packages", "\u00EF\u00BB\u00BFgit\r\n\uFEFFnginx"));

        assertEquals(List.of("git", "nginx"), given.list("packages", "\\s"));
    }
}
