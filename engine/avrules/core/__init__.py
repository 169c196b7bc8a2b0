"""What every package uses: errors, units, arrays, files, strict YAML and its schemas."""
