"""What a verdict comes with: its warnings, and what it leaves unchecked."""
