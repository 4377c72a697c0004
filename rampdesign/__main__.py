"""`python -m rampdesign`."""

from rampdesign.cli.main import main

main()
