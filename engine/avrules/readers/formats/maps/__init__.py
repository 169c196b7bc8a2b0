"""Routes on a map: KML, GPX and GeoJSON."""
