/** Rewrites the application's classes so that their adds can be redirected, and stay exact. */
package dev.uncontend.stripe.rewrite;
