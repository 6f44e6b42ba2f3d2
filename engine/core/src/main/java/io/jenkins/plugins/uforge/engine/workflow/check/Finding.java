package io.jenkins.plugins.uforge.engine.workflow.check;

import io.jenkins.plugins.uforge.engine.Text;
import java.io.Serializable;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** One row of the check's table: what this server does about a question, and whether the steps cope. */
record Finding(String question, String answer, Verdict verdict) implements Serializable {

    enum Verdict {
        OK,
        /** It was not tried, or the server does not say. */
        SKIPPED,
        WARNING,
        FAILED
    }

    /** An answer that is yet to be given its question. */
    static Finding ok(String answer) {
        return new Finding("", answer, Verdict.OK);
    }

    static Finding skipped(String reason) {
        return new Finding("", reason, Verdict.SKIPPED);
    }

    static Finding warning(String answer) {
        return new Finding("", answer, Verdict.WARNING);
    }

    static Finding failed(String answer) {
        return new Finding("", answer, Verdict.FAILED);
    }

    Finding about(String asked) {
        return new Finding(asked, Text.oneLine(answer), verdict);
    }

    Finding withWarnings(Collection<String> warnings) {
        return warnings.isEmpty()
                ? this
                : new Finding(
                        question,
                        Text.sentence(answer) + " " + String.join(" ", warnings),
                        verdict == Verdict.OK ? Verdict.WARNING : verdict);
    }

    Map<String, Object> describe() {
        Map<String, Object> map = new LinkedHashMap<>();
        map.put("question", question);
        map.put("answer", answer);
        map.put("verdict", verdictText());
        return map;
    }

    static List<String> table(List<Finding> findings) {
        int width =
                findings.stream().mapToInt(finding -> finding.question.length()).reduce("Question".length(), Math::max);
        String row = "%-7s  %-" + width + "s  %s";
        return Stream.concat(
                        Stream.of(row.formatted("Verdict", "Question", "This server")),
                        findings.stream()
                                .map(finding -> row.formatted(finding.verdictText(), finding.question, finding.answer)))
                .toList();
    }

    private String verdictText() {
        return verdict.name().toLowerCase(Locale.ROOT);
    }
}
