order:
  thanks: Thank you for your order
  sent: We have sent the letter to <b>{address}</b>.
  days: "It arrives in one day.|It arrives in {count} days."
