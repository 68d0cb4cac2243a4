Feature: Billing

  Scenario: An invoice bounces
    When a job is refused
