/** What each name means among the files that see each other: packages, imports and scopes. */
package org.deadbeat.dsl.linking;
