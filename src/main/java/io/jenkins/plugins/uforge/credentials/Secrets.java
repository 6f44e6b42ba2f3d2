package io.jenkins.plugins.uforge.credentials;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.cloudbees.plugins.credentials.CredentialsProvider;
import com.cloudbees.plugins.credentials.common.StandardCredentials;
import com.cloudbees.plugins.credentials.common.StandardUsernamePasswordCredentials;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Auth;
import io.jenkins.plugins.uforge.engine.operation.Credential;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.stream.Stream;
import org.jenkinsci.plugins.plaincredentials.FileCredentials;
import org.jenkinsci.plugins.plaincredentials.StringCredentials;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/** Turns stored credentials into the engine's values, which cannot be serialised. */
@Restricted(NoExternalUse.class)
public final class Secrets {
    private static final int LARGEST_FILE = 1 << 20;

    private Secrets() {}

    /** @param credentials found for {@link CredentialsUse#LOGIN} */
    public static Auth auth(StandardCredentials credentials) throws UForgeException {
        if (credentials instanceof StandardUsernamePasswordCredentials user) {
            return new Auth.Password(user.getUsername(), user.getPassword().getPlainText());
        }
        if (CredentialsProvider.snapshot(credentials) instanceof UForgeApiKey key
                && Stream.of(
                                key.getLogin(),
                                key.getPublicKey(),
                                key.getSecretKey().getPlainText())
                        .noneMatch(String::isEmpty)) {
            return new Auth.ApiKey(
                    key.getLogin(), key.getPublicKey(), key.getSecretKey().getPlainText());
        }
        throw new UForgeException(Messages.Credentials_incomplete(credentials.getId()));
    }

    /** @param credentials found for {@link CredentialsUse#SECRET} */
    public static Credential credential(StandardCredentials credentials) throws IOException {
        if (credentials instanceof StandardUsernamePasswordCredentials user) {
            return new Credential(user.getUsername(), user.getPassword().getPlainText(), "");
        }
        if (credentials instanceof StringCredentials text) {
            return new Credential("", text.getSecret().getPlainText(), "");
        }
        if (credentials instanceof FileCredentials file) {
            try (InputStream in = file.getContent()) {
                byte[] content = in.readNBytes(LARGEST_FILE + 1);
                if (content.length <= LARGEST_FILE) {
                    return new Credential(
                            "",
                            UTF_8.newDecoder().decode(ByteBuffer.wrap(content)).toString(),
                            file.getFileName());
                }
            } catch (CharacterCodingException e) {
                throw new UForgeException(Messages.Credentials_notText(credentials.getId()));
            }
        }
        throw new UForgeException(Messages.Credentials_notText(credentials.getId()));
    }
}
