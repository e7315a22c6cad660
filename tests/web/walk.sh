#!/bin/bash
# Runs walk.js, as a test of its own so that it can run beside the others.
exec bash "$(dirname "$0")/page.sh" walk.js
