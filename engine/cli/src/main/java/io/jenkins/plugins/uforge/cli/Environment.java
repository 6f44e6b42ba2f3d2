package io.jenkins.plugins.uforge.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Auth;
import io.jenkins.plugins.uforge.engine.client.Connection;
import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.engine.client.Tls;
import io.jenkins.plugins.uforge.engine.operation.Credential;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** The connection and the secrets. They are never arguments, which every user of a machine can see. */
record Environment(Map<String, String> variables, Path directory) {
    static final String HELP =
            """
            %nEnvironment:
              UFORGE_URL           The API's base URL: https://uforge.example.com/api
              UFORGE_LOGIN         The user
              UFORGE_PUBLIC_KEY    The user's API key pair, with UFORGE_SECRET_KEY
              UFORGE_PASSWORD      The user's password, if there is no key pair
              UFORGE_CA_FILE       PEM certificates to trust beside Java's own
              HTTPS_PROXY, HTTP_PROXY, NO_PROXY
            """;

    private static final int LARGEST_FILE = 1 << 20;

    Connection connection() throws Misuse {
        return Misuse.unless(() -> {
            URI base = Connection.parseUrl(
                    required("UFORGE_URL", "the API's base URL, such as https://uforge.example.com/api"));
            Auth auth = auth();
            String label = auth instanceof Auth.ApiKey ? "UFORGE_PUBLIC_KEY and UFORGE_SECRET_KEY" : "UFORGE_PASSWORD";
            Route route = new Route(
                    caCertificate(),
                    Proxies.of(this, base).orElse(null),
                    Route.IDLE_LIMIT,
                    "the file that UFORGE_CA_FILE names");
            return new Connection(base, auth, label, route, false);
        });
    }

    Optional<Credential> rootPassword() throws Misuse {
        return credential("", get("UFORGE_ROOT_PASSWORD"), "");
    }

    /** @param file empty to use the variable */
    Credential cloudSecret(String file) throws Misuse {
        String secret = file.isEmpty() ? get("UFORGE_CLOUD_SECRET") : read("--cloud-secret-file", file);
        return credential(get("UFORGE_CLOUD_USER").strip(), secret, new File(file).getName())
                .orElseThrow(() -> new Misuse(
                        file.isEmpty()
                                ? "The cloud's secret is missing. Set UFORGE_CLOUD_SECRET, or give --cloud-secret-file."
                                : "The file of --cloud-secret-file is empty."));
    }

    /** Empty if it is not set. */
    String get(String name) throws Misuse {
        return Misuse.ifGarbled(name, variables.getOrDefault(name, ""));
    }

    /** As {@link #get}, but an error shows the label in place of the variable's name. */
    String secret(String label, String name) throws Misuse {
        return Misuse.ifGarbled("The variable in " + label, variables.getOrDefault(name, ""));
    }

    private Auth auth() throws Misuse {
        String login = required("UFORGE_LOGIN", "your UForge user name");
        if (!(get("UFORGE_PUBLIC_KEY") + get("UFORGE_SECRET_KEY")).isBlank()) {
            return new Auth.ApiKey(
                    login,
                    required("UFORGE_PUBLIC_KEY", "the public half of your API key"),
                    required("UFORGE_SECRET_KEY", "the secret half of your API key"));
        }
        if (get("UFORGE_PASSWORD").isEmpty()) {
            throw new Misuse(
                    "There are no credentials. Set UFORGE_PUBLIC_KEY and UFORGE_SECRET_KEY, or UFORGE_PASSWORD.");
        }
        return new Auth.Password(login, get("UFORGE_PASSWORD"));
    }

    private String caCertificate() throws UForgeException {
        String file = get("UFORGE_CA_FILE");
        if (file.isBlank()) {
            return "";
        }
        String pem = read("UFORGE_CA_FILE", file);
        Tls.parse(pem);
        return pem;
    }

    private String required(String name, String meaning) throws Misuse {
        if (get(name).isBlank()) {
            throw new Misuse(name + " is not set. Set it to " + meaning + ".");
        }
        return get(name).strip();
    }

    /** Errors do not quote the path, since it might be a misplaced secret. */
    String read(String source, String file) throws Misuse {
        String problem;
        try (InputStream in = Files.newInputStream(directory.resolve(file))) {
            byte[] bytes = in.readNBytes(LARGEST_FILE + 1);
            if (bytes.length <= LARGEST_FILE) {
                return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            }
            problem = "is larger than " + Text.bytes(LARGEST_FILE) + ". Check its path.";
        } catch (CharacterCodingException e) {
            problem = "is not UTF-8 text. Save it as such.";
        } catch (IOException | InvalidPathException e) {
            problem = "cannot be read. Check its path and its permissions.";
        }
        throw new Misuse("The file of " + source + " " + problem);
    }

    private static Optional<Credential> credential(String user, String secret, String fileName) {
        return secret.isBlank() ? Optional.empty() : Optional.of(new Credential(user, secret, fileName));
    }

    @Override
    public String toString() {
        return "the environment";
    }
}
