/** The language server: the editor services, spoken as the Language Server Protocol. */
@NullMarked
package org.deadbeat.dsl.ide.server;

import org.jspecify.annotations.NullMarked;
