/**
 * What the grammar alone does not say of each statement, and the order of words that it does say.
 * The scanner, the messages, completion, colours and hovers know the language only from here.
 */
package org.deadbeat.dsl.vocabulary;
