# How each section is emptied and filled: the figures of its operating sheet.
format: 1
id: operation
title: {en: The operating sheet, es: La hoja de maniobra}
extends: [common.yaml]
