package io.jenkins.plugins.uforge.steps;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jenkinsci.plugins.structs.describable.DescribableModel;
import org.jenkinsci.plugins.structs.describable.DescribableParameter;
import org.jenkinsci.plugins.structs.describable.ParameterType;

/**
 * Gives the generated step reference a real type for each parameter that is bound as {@code Object}.
 *
 * <p>Declarative checks a literal against the setter's type before any code of ours runs. It refuses {@code diskSize:
 * 8192} for a String and {@code '8GB'} for a number, so only Object accepts both. Structs has no API to describe such a
 * parameter, so this fills in the description that it would otherwise compute. Binding does not depend on it: should
 * Structs change, only the reference gets worse.
 */
final class ReferenceTypes {
    private static final Logger LOGGER = Logger.getLogger(ReferenceTypes.class.getName());

    private ReferenceTypes() {}

    static void declare(Class<?> describable) {
        try {
            Method describe = ParameterType.class.getDeclaredMethod("of", Type.class);
            Field description = DescribableParameter.class.getDeclaredField("type");
            describe.setAccessible(true);
            description.setAccessible(true);
            for (DescribableParameter parameter :
                    DescribableModel.of(describable).getParameters()) {
                if (parameter.getRawType() == Object.class) {
                    description.set(parameter, describe.invoke(null, shownAs(describable, parameter)));
                }
            }
        } catch (ReflectiveOperationException | IllegalArgumentException e) {
            LOGGER.log(Level.FINE, e, () -> "The step reference will lack the types of " + describable.getName());
        }
    }

    private static Class<?> shownAs(Class<?> describable, DescribableParameter parameter) throws NoSuchMethodException {
        if (parameter.isRequired()) {
            return String.class;
        }
        ShownAs shown = describable
                .getMethod("set" + parameter.getCapitalizedName(), Object.class)
                .getAnnotation(ShownAs.class);
        return shown == null ? String.class : shown.value();
    }
}
