package org.deadbeat.generator;

import java.nio.file.Path;
import org.deadbeat.core.Design;

/** The languages in which controllers are generated. */
enum Language {
  JAVA,
  C;

  Running start(Design design, Path folder) throws Exception {
    return this == JAVA ? RunningJava.of(Stub.INFO, design, folder) : RunningC.of(design, folder);
  }
}
