"""Sound in and out: audio files and devices, voice activity, recognisers and synthesisers."""
