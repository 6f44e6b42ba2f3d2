/** Image formats and clouds as rows of data, read by validation, XML, forms and docs alike. */
@DefaultAnnotation(NonNull.class)
package io.jenkins.plugins.uforge.engine.targets;

import edu.umd.cs.findbugs.annotations.DefaultAnnotation;
import edu.umd.cs.findbugs.annotations.NonNull;
