package io.jenkins.plugins.uforge.cli;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Session;
import java.io.IOException;
import java.util.Map;

/** One authenticated GET. It is an operation so that it rides out passing failures as all reads do. */
final class ApiGet extends Operation {
    private static final long serialVersionUID = 1L;
    private static final String DOCUMENT = "document";

    private final Resource resource;
    private final boolean json;

    private ApiGet(Parameters given) throws UForgeException {
        resource = Resource.parse(given.text("path"));
        json = given.flag("json").orElse(false);
    }

    static Command command() {
        return new Command("api", "Print any resource of the API, with secrets masked.")
                .positional(
                        "path",
                        true,
                        "Below UFORGE_URL and not percent-encoded, such as 'users/guest/appliances?count=5'.")
                .flag("json", "Ask for JSON instead of XML.")
                .does((given, host) -> {
                    Map<String, Object> result = host.run(Misuse.unless(() -> new ApiGet(given)), Secrets.NONE);
                    host.output().result(result.get(DOCUMENT).toString());
                });
    }

    @Override
    public String status() {
        return "reading " + resource.path();
    }

    @Override
    protected Next advance(Session session) throws IOException, InterruptedException {
        returns(DOCUMENT, session.client().document(resource, json));
        return Next.DONE;
    }
}
