package io.jenkins.plugins.uforge.simulator.contract;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.Validator;
import org.xml.sax.SAXException;

/** The vendor's XSD and WADL, which are not part of this project and so may be absent. */
public final class Contract {
    private static final String XSD = "uforge.xsd";
    private static final String WADL = "application.wadl";
    private static final Set<String> AUTHENTICATION = Set.of("apiKey", "signature");
    private static final Map<Path, Contract> COMPILED = new HashMap<>();

    private static final int MOST_REMEMBERED = 2_000;

    private final Validator validator;
    private final List<Wadl.Operation> operations;

    /** Sweeps send the same documents over and over, and validating is most of what a request costs. */
    private final Set<String> valid = new HashSet<>();

    private Contract(Schema schema, List<Wadl.Operation> operations) {
        this.validator = schema.newValidator();
        this.operations = operations;
    }

    /** Reads the folder named by the system property {@code uforge.contract}, else {@code ../shared/contract}. */
    public static synchronized Optional<Contract> load() {
        Path folder = Path.of(System.getProperty("uforge.contract", "../shared/contract"));
        if (!Files.isRegularFile(folder.resolve(XSD)) || !Files.isRegularFile(folder.resolve(WADL))) {
            return Optional.empty();
        }
        return Optional.of(COMPILED.computeIfAbsent(folder, Contract::compile));
    }

    private static Contract compile(Path folder) {
        try {
            SchemaFactory factory = SchemaFactory.newDefaultInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            return new Contract(factory.newSchema(folder.resolve(XSD).toFile()), Wadl.read(folder.resolve(WADL)));
        } catch (IOException | SAXException | XMLStreamException e) {
            throw new IllegalStateException("Cannot read the contract in " + folder, e);
        }
    }

    /** What the XSD has against a document; empty if it is valid. */
    public synchronized List<String> checkXml(String document) {
        if (valid.size() > MOST_REMEMBERED) {
            valid.clear();
        }
        try {
            if (!valid.contains(document)) {
                validator.validate(new StreamSource(new StringReader(document)));
                valid.add(document);
            }
            return List.of();
        } catch (IOException | SAXException e) {
            return List.of(String.valueOf(e.getMessage()));
        }
    }

    /** What the WADL has against a call, whose path is relative to the base URL; empty if it describes the call. */
    public List<String> checkCall(String method, String path, Set<String> parameters) {
        List<String> segments = List.of(path.split("/"));
        List<Wadl.Operation> candidates = operations.stream()
                .filter(operation ->
                        operation.method().equals(method) && operation.path().matches(segments))
                .toList();
        if (candidates.isEmpty()) {
            return List.of("the WADL has no such operation");
        }
        return parameters.stream()
                .filter(name -> !AUTHENTICATION.contains(name))
                .filter(name -> candidates.stream()
                        .noneMatch(operation -> operation.parameters().contains(name)))
                .map(name -> "the WADL has no query parameter " + name)
                .toList();
    }
}
