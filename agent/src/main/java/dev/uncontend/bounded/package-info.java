/** Collections whose memory is bounded, whatever the application does. */
package dev.uncontend.bounded;
