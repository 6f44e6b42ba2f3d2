package io.jenkins.plugins.uforge.simulator.contract;

import io.jenkins.plugins.uforge.simulator.http.ApiRequest;
import io.jenkins.plugins.uforge.simulator.http.Reply;
import io.jenkins.plugins.uforge.simulator.http.RequestUri;
import io.jenkins.plugins.uforge.simulator.xml.XmlWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Collects what broke the vendor's contract, in either direction. */
public final class ContractAudit {
    private final Optional<Contract> contract;
    private final List<String> violations = Collections.synchronizedList(new ArrayList<>());

    public ContractAudit(Optional<Contract> contract) {
        this.contract = contract;
    }

    public void request(ApiRequest request) {
        contract.ifPresent(rules -> {
            RequestUri target = request.target();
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
    public void reply(ApiRequest request, Reply reply) {
        contract.ifPresent(rules ->
                reply.entity().ifPresent(xml -> record("Reply to", request, rules.checkXml(XmlWriter.write(xml)))));
    }

    public void crashed(RuntimeException cause) {
        violations.add("The simulator or a hook failed: " + cause);
    }

    public boolean hasContract() {
        return contract.isPresent();
    }

    public List<String> violations() {
        return List.copyOf(violations);
    }

    private void record(String direction, ApiRequest request, List<String> problems) {
        for (String problem : problems) {
            violations.add(
                    direction + " " + request.method() + " " + request.target().path() + ": " + problem);
        }
    }
}
