package io.jenkins.plugins.uforge.simulator;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Collects what broke the vendor's contract, in either direction. */
final class Audit {
    private final Optional<Contract> contract;
    private final List<String> violations = Collections.synchronizedList(new ArrayList<>());

    Audit(Optional<Contract> contract) {
        this.contract = contract;
    }

    void request(Request request) {
        contract.ifPresent(rules -> {
            Target target = request.target();
            record(
                    "Request",
                    request,
                    rules.checkCall(
                            request.method(),
                            target.rawPath(),
                            target.parameters().keySet()));
            if (!request.body().isEmpty()) {
                record("Request", request, rules.checkXml(request.body()));
            }
        });
    }

    /** Injected replies and downloads have no entity, so they pass. */
    void reply(Request request, Reply reply) {
        contract.ifPresent(rules ->
                reply.entity().ifPresent(xml -> record("Reply to", request, rules.checkXml(XmlWriter.write(xml)))));
    }

    void crashed(RuntimeException cause) {
        violations.add("The simulator or a hook failed: " + cause);
    }

    boolean hasContract() {
        return contract.isPresent();
    }

    List<String> violations() {
        return List.copyOf(violations);
    }

    private void record(String direction, Request request, List<String> problems) {
        for (String problem : problems) {
            violations.add(
                    direction + " " + request.method() + " " + request.target().path() + ": " + problem);
        }
    }
}
