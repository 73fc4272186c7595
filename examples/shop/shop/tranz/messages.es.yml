# Keep the tone informal.
order:
  thanks: ¡Gracias por tu pedido!
