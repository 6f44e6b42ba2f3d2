package io.jenkins.plugins.uforge.engine.templatefile.pack;

import io.jenkins.plugins.uforge.engine.templatefile.parse.Section;
import java.util.List;
import java.util.stream.Stream;

/** Numbers boot scripts. The vendor's manual makes that optional, but a real server has refused one without a number. */
final class BootScripts {
    private BootScripts() {}

    /** Numbers the scripts that have no number, after all that have one: first the stack's own, then the bundles'. */
    static void number(Section stack) {
        List<Script> scripts = Stream.concat(
                        stack.list("config").stream().map(entry -> new Script(entry, "order")),
                        stack.list("bundles").stream()
                                .flatMap(bundle -> bundle.list("files").stream())
                                .filter(entry -> entry.text("tag").equals("bootscript"))
                                .map(entry -> new Script(entry, "bootOrder")))
                .toList();
        long last = scripts.stream()
                .map(Script::number)
                .filter(number -> !number.isEmpty())
                .mapToLong(Long::parseLong)
                .max()
                .orElse(0);
        for (Script script : scripts) {
            if (script.number().isEmpty()) {
                script.entry().setBare(script.key(), ++last);
            }
        }
    }

    private record Script(Section entry, String key) {
        String number() {
            return entry.text(key);
        }
    }
}
