package io.jenkins.plugins.uforge.engine.client;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.Map;
import java.util.function.Predicate;

/** Lets tests skip the time that a stalled call would have to stand still. It needs no hook in the product. */
public final class Stalls {
    private Stalls() {}

    /** Ends every call in flight that may not stand still for so long. */
    public static void skip(Duration time) {
        expire(time, thread -> true);
    }

    /** The same for one thread's call, for tests that run side by side. */
    public static void skip(Duration time, Thread caller) {
        expire(time, caller::equals);
    }

    static Object field(Object watchdog, String name) throws ReflectiveOperationException {
        Field field = Watchdog.class.getDeclaredField(name);
        field.setAccessible(true);
        return field.get(watchdog);
    }

    private static void expire(Duration time, Predicate<Object> caller) {
        try {
            Method expire = Watchdog.class.getDeclaredMethod("expire");
            expire.setAccessible(true);
            for (Object watchdog : ((Map<?, ?>) field(null, "ALARMS")).keySet().toArray()) {
                if (caller.test(field(watchdog, "watched"))
                        && time.compareTo((Duration) field(watchdog, "idleLimit")) >= 0) {
                    expire.invoke(watchdog);
                }
            }
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }
}
