package io.jenkins.plugins.uforge.cli;

import io.jenkins.plugins.uforge.engine.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Rows in aligned columns, one line each whatever a cell holds. */
final class Table {
    private static final int GAP = 2;

    private Table() {}

    static String of(List<String> columns, List<Map<String, String>> rows) {
        List<List<String>> lines = new ArrayList<>();
        lines.add(
                columns.stream().map(column -> column.toUpperCase(Locale.ROOT)).toList());
        rows.forEach(row ->
                lines.add(columns.stream().map(row::get).map(Text::oneLine).toList()));
        String format = IntStream.range(0, columns.size())
                .map(i -> lines.stream()
                        .mapToInt(line -> line.get(i).length())
                        .max()
                        .orElseThrow())
                .mapToObj(width -> "%-" + (width + GAP) + "s")
                .collect(Collectors.joining());
        return lines.stream()
                .map(line -> format.formatted(line.toArray()).stripTrailing())
                .collect(Collectors.joining("\n"));
    }
}
