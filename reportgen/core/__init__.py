"""What every layer uses: figures with their workings, problems, findings and formatting."""
