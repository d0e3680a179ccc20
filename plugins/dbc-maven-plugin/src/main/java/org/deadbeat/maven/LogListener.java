package org.deadbeat.maven;

import org.apache.maven.plugin.logging.Log;
import org.deadbeat.builder.BuildListener;
import org.deadbeat.builder.BuiltDesign;
import org.deadbeat.builder.Heartbeat;
import org.deadbeat.builder.Message;

/** Puts a build's lines into Maven's log, worded as the command words them. */
record LogListener(Log log, Heartbeat heartbeat) implements BuildListener {
  @Override
  public void progress(String task, double done) {
    heartbeat.update(task, done);
  }

  @Override
  public void message(Message message) {
    for (String line : message.text().lines().toList()) {
      if (message.isError()) {
        log.error(line);
      } else if (message.isWarning()) {
        log.warn(line);
      } else {
        log.info(line);
      }
    }
  }

  @Override
  public void built(BuiltDesign design) {
    log.info(design.summary());
  }
}
