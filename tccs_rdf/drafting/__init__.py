"""The TP data that `derive` drafts from the track. It is worked out in the release of the engineering rules."""
