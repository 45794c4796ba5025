/** What a sample and its probe show before any code is read, in a form that can be kept. */
package dev.uncontend.profile.decode;
