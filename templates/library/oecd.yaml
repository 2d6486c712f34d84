# The OECD Transfer Pricing Guidelines, by their 2022 numbers: one entry for a paragraph or a run of paragraphs.
#
# paragraphs  One number, or first-last. Quote a single number, or YAML reads 10.100 as 10.1.
# excerpt     The one paragraph that a report quotes once a firm has imported its copy of the Guidelines.
# topic       A short title, in sentence case.
# when        The tag that selects the entry for a report.
# summary     Chiefly of the excerpt, in our own words. It is never shown as a quotation.
# confirmed   Whether the summary was checked against the whole excerpt paragraph, as published or as quoted.

# The arm’s length principle and the methods

arms-length-principle:
  paragraphs: "1.6"
  excerpt: "1.6"
  topic: The arm’s length principle
  when: always
  summary: >
    The principle comes from Article 9 of the OECD Model Tax Convention. Where associated enterprises deal on
    conditions that independent enterprises would not have agreed, the profit that one of them has forgone as a
    result may be added to its profits and taxed. Each group member is therefore regarded as a separate entity.
  confirmed: false

method-selection:
  paragraphs: 2.2-2.3
  excerpt: "2.2"
  topic: Selecting the method
  when: always
  summary: >
    The aim is to choose the method that best suits the case. The choice turns on each method’s merits and
    drawbacks, the nature of the transaction, whether reliable data exist and how close the comparables are. No
    single method fits every case, and the other methods do not have to be disproved.
  confirmed: true

cup-method:
  paragraphs: 2.14-2.15
  excerpt: "2.15"
  topic: The comparable uncontrolled price (CUP) method
  when: always
  summary: >
    A transaction between independent parties can serve as a CUP if no difference would materially move the price,
    or if the effect of such differences can be removed with reasonable accuracy. Where comparables of that kind can
    be found, the CUP method is preferred to every other, as it tests the price most directly and reliably.
  confirmed: true

other-methods-resale-price:
  paragraphs: "2.27"
  excerpt: "2.27"
  topic: The resale price method
  when: always
  summary: >
    The method takes the price at which goods bought within the group are sold on to an independent customer, and
    deducts a gross margin that covers the reseller’s expenses and a suitable profit. It is likely to suit marketing
    activities best.
  confirmed: true

other-methods-cost-plus:
  paragraphs: "2.45"
  excerpt: "2.45"
  topic: The cost plus method
  when: always
  summary: >
    The method adds a mark-up to the supplier’s costs, so that the supplier earns a profit suited to its functions
    and to the market. It is likely to be of most use for part-finished goods, long-term supply arrangements and
    services.
  confirmed: false

# Delineating a loan

delineation:
  paragraphs: 10.4-10.11
  excerpt: "10.5"
  topic: Whether an advance is a loan
  when: loan
  summary: >
    Article 9 reaches beyond the interest rate. It also bears on whether an advance that looks like a loan should be
    treated as one, or as something else such as equity. Countries remain free to deal with the mix of debt and
    equity under their own law.
  confirmed: true

signs-of-debt:
  paragraphs: "10.12"
  excerpt: "10.12"
  topic: Signs of debt
  when: loan
  summary: >
    Pointers to whether an advance is debt include a set date for repayment, a duty to pay interest, enforceable
    rights, the funder’s rank among creditors, and covenants and security. It may also matter where the interest
    comes from, whether the recipient could borrow from independent lenders, whether the money buys capital assets
    and how the recipient behaves when repayment falls due.
  confirmed: true

debt-capacity:
  paragraphs: "10.13"
  excerpt: "10.13"
  topic: Debt capacity
  when: loan
  summary: >
    In the example given, forecasts made in good faith show that a borrower could not service the whole of an
    advance. The amount recognised as a loan depends on the most that an independent lender would have lent and the
    most that an independent borrower would have taken, either of which may be nil. The excess is not treated as a
    loan.
  confirmed: true

relevant-characteristics:
  paragraphs: 10.14-10.18
  excerpt: "10.17"
  topic: The economically relevant characteristics
  when: loan
  summary: >
    The analysis of a financial transaction starts by establishing what matters to it economically. That covers the
    contract, each party’s functions, assets and risks, the features of the instrument, the position of the parties
    and the market, and the strategies that the parties follow.
  confirmed: true

realistic-options:
  paragraphs: "10.19"
  excerpt: "10.19"
  topic: Options realistically available
  when: loan
  summary: >
    An independent party enters a financial transaction only if no realistic alternative would clearly serve its
    commercial aims better, and the test applies to both sides. A lender may have other uses for its money. A
    borrower considers how much it needs, and may decline debt that it could service in order to protect its rating
    and its access to the markets.
  confirmed: true

differences-from-comparables:
  paragraphs: "10.20"
  excerpt: "10.20"
  topic: Differences between a loan and its comparables
  when: adjustments
  summary: >
    A comparable will seldom match the tested transaction exactly, so the question is whether a difference
    materially affects the price. If it does, an adjustment may make the comparable more reliable. This is easier
    for a measurable factor with good data, such as currency, than for a qualitative one.
  confirmed: true

contract-and-conduct:
  paragraphs: "10.22"
  excerpt: "10.22"
  topic: Contract and conduct
  when: loan
  summary: >
    An agreement within a group may lack detail, or may not match what the parties do. The transaction is therefore
    established also from other documents, from the parties’ conduct and from the economic principles on which
    independent parties deal. That review may well confirm the written terms.
  confirmed: true

functions:
  paragraphs: 10.23-10.27
  excerpt: "10.25"
  topic: Functions and risks
  when: loan
  summary: >
    The risks of a loan belong to the enterprise that controls them and can afford to bear them. Where that is not
    the lender, the other enterprise takes the consequences of those risks and the lender’s reward is limited to a
    risk-free return.
  confirmed: true

loan-features:
  paragraphs: 10.28-10.29
  excerpt: "10.29"
  topic: The features of a loan
  when: loan
  summary: >
    The features that may bear on a loan’s price include its size, term, repayment profile, purpose, ranking and
    currency. The borrower’s location, any collateral or guarantee, and the choice between a fixed and a floating
    rate may also count. The list is not exhaustive.
  confirmed: true

economic-circumstances:
  paragraphs: 10.30-10.33
  excerpt: "10.30"
  topic: Economic circumstances
  when: loan
  summary: >
    Comparables should come from markets that do not differ materially from that of the tested transaction, unless
    the difference can be adjusted for. Prices of financial instruments can vary widely with the currency, the
    location, the borrower’s sector and the date of the transaction.
  confirmed: false

business-strategies:
  paragraphs: 10.34-10.37
  excerpt: "10.35"
  topic: Business strategies
  when: loan
  summary: >
    A borrower’s strategy can affect the terms that it is offered. An independent lender may, for instance, finance
    an acquisition on terms that it would refuse the same business in ordinary times, because it looks to the plans
    and forecasts for the life of the loan and accepts a passing change in the financial ratios.
  confirmed: true

# The parties and the borrower’s credit

both-perspectives:
  paragraphs: 10.51-10.55
  excerpt: "10.52"
  topic: The lender’s and the borrower’s perspectives
  when: loan
  summary: >
    The risks of a loan are examined from both sides: those that the lender runs in providing the money, and those
    that the borrower runs in taking and using it. They concern the return of the principal, the reward for its use
    over time and the reward for other related risks.
  confirmed: true

parent-loan-security:
  paragraphs: "10.56"
  excerpt: "10.56"
  topic: Security for a loan from a parent
  when: unsecured-parent-loan
  summary: >
    A parent that lends to its subsidiary already owns and controls it, so formal security matters less, and its
    absence may not show the true risk of the loan. Where the subsidiary’s assets have not been pledged to others,
    the analysis should consider whether they in effect stand as collateral, and what that means for the price.
  confirmed: true

credit-risk:
  paragraphs: "10.57"
  excerpt: "10.57"
  topic: Credit risk
  when: loan
  summary: >
    Credit risk is the chance that the borrower does not pay as agreed. A lender weighing a loan also considers how
    that risk could change, whether through the borrower’s own position or through the wider economy, as when
    interest rates rise or exchange rates move.
  confirmed: true

borrower-funding-choices:
  paragraphs: 10.58-10.61
  excerpt: "10.58"
  topic: The borrower’s choice of funding
  when: loan
  summary: >
    An independent borrower looks for the most economical funding that fits its strategy and its needs over the
    short and long term. If it has suitable collateral, that may well mean secured debt. Collateral is limited,
    however, so the borrower also weighs what it may need to pledge for later borrowing.
  confirmed: true

credit-ratings:
  paragraphs: 10.62-10.66
  excerpt: "10.62"
  topic: Credit ratings
  when: loan
  summary: >
    A borrower’s credit standing is among the chief influences on the rate that an independent investor asks. A
    credit rating is a useful gauge of it, and helps in finding comparables or in applying a model. For a loan
    within a group, membership of the group may also affect the price.
  confirmed: true

issue-rating:
  paragraphs: 10.69-10.70
  excerpt: "10.69"
  topic: The rating of a particular debt
  when: issue-rating
  summary: >
    An issue rating assesses the borrower’s credit in relation to one instrument, and so reflects that instrument’s
    ranking, security and guarantees. Where the rated debt is comparable to the tested loan, its rating is a better
    basis for pricing than the rating of the issuer.
  confirmed: true

rating-tools:
  paragraphs: 10.71-10.75
  excerpt: "10.71"
  topic: Estimating the rating of a group member
  when: rating-model
  summary: >
    A published rating usually exists only for the group as a whole. A member’s rating is therefore often estimated
    from its own quantitative and qualitative features, with a publicly available tool or a rating agency’s
    methodology. The estimate also allows for any gain in credit standing that comes from belonging to the group.
  confirmed: true

rating-tool-consistency:
  paragraphs: "10.74"
  excerpt: "10.74"
  topic: Testing a rating tool against the agencies
  when: rating-model
  summary: >
    A rating from a tool may be more reliable to the extent that the analysis can show, in a way that others can
    repeat, that the tool’s ratings agree with those of independent rating agencies.
  confirmed: true

rating-tool-limits:
  paragraphs: 10.72-10.74
  excerpt: "10.72"
  topic: The limits of rating tools
  when: rating-model
  summary: >
    Rating tools broadly infer a rating from the likelihood of default and the loss that would follow. Their results
    need care: they depend on the inputs, do not come from actual transactions, tend to favour figures over
    qualitative matters and may be produced in ways that the user cannot see.
  confirmed: true

controlled-transactions-in-accounts:
  paragraphs: "10.75"
  excerpt: "10.75"
  topic: Controlled transactions in the figures that are rated
  when: group-dealings
  summary: >
    A group member’s figures can reflect its other dealings with the group, present and past, such as its sales, its
    interest and its earlier funding. Where those appear not to be at arm’s length, a rating that rests on its income
    and capital may not be reliable.
  confirmed: true

implicit-support:
  paragraphs: 10.76-10.80
  excerpt: "10.78"
  topic: Implicit support
  when: loan
  summary: >
    The prospect of help from the group may affect the rating of a borrower or of its debt. A member that is closely
    tied to the group and central to its identity or strategy is more likely to be helped, and its rating follows
    the group’s more closely. Where the evidence shows that no help would come, the stand-alone rating may be the
    right one.
  confirmed: true

group-rating:
  paragraphs: 10.81-10.82
  excerpt: "10.82"
  topic: Using the group’s rating
  when: group-rating
  summary: >
    Where a separate rating of the borrower would be unreliable, the facts may support pricing the loan on the
    group’s rating, especially if the borrower matters to the group and has similar credit indicators. An unrated
    group may itself be assessed for the purpose. The group’s rating is appropriate only where it is the most
    reliable guide to the borrower’s own.
  confirmed: true

covenants:
  paragraphs: 10.83-10.86
  excerpt: "10.86"
  topic: Covenants
  when: covenants
  summary: >
    A lender within a group may do without covenants, since it tends to know more about the borrower and is less
    likely to act on a breach as an outside lender would. Where the agreement has none, the analysis should consider
    whether something like a maintenance covenant operates in practice, and how that affects the price.
  confirmed: true

guaranteed-loans:
  paragraphs: "10.87"
  excerpt: "10.87"
  topic: A lender’s reliance on a guarantee
  when: guarantee
  summary: >
    A lender that relies on a guarantee assesses the guarantor much as it assesses the borrower. The guarantee
    affects the terms of the loan only if the lender has reasonable confidence that the guarantor could cover what
    the borrower fails to pay.
  confirmed: true

# Pricing a loan

cup-for-loans:
  paragraphs: 10.88-10.92
  excerpt: "10.90"
  topic: The CUP method for loans
  when: loan
  summary: >
    Loan markets are active and well reported, so the CUP method may be easier to apply to loans than to other
    dealings. Features that add to the lender’s risk, such as a long term, lack of security or junior rank, tend to
    raise the rate. Good collateral, a strong guarantee or limits on the borrower’s conduct tend to lower it.
  confirmed: true

bonds-as-comparables:
  paragraphs: "10.93"
  excerpt: "10.93"
  topic: Bonds and other alternatives as comparables
  when: outside-bonds
  summary: >
    An interest rate may be derived from the return on a realistic alternative that is economically comparable, such
    as a bond, a deposit or commercial paper. Material differences from the tested loan, for example in liquidity,
    term, collateral or currency, may call for adjustment.
  confirmed: true

internal-comparables:
  paragraphs: 10.94-10.95
  excerpt: "10.95"
  topic: Internal comparables
  when: loan
  summary: >
    Loans that the borrower or its group has taken from independent lenders may provide comparables, adjusted where
    necessary. The average rate that a group pays on its outside debt is unlikely to qualify as one.
  confirmed: true

fees:
  paragraphs: "10.96"
  excerpt: "10.96"
  topic: Loan fees and charges
  when: fees
  summary: >
    Independent lenders sometimes charge for arranging a loan or for keeping an undrawn facility available. Such
    fees within a group are tested like any other controlled transaction. An independent lender’s fees partly
    recover the costs of raising capital and of regulation, which a group lender may not bear.
  confirmed: true

cost-of-funds:
  paragraphs: 10.97-10.100
  excerpt: "10.97"
  topic: The cost of funds approach
  when: loan
  summary: >
    Where no comparable transactions exist, a loan may in some cases be priced from what it costs the lender to
    raise the money. Arrangement and servicing costs, a premium for risk and a profit margin are added to that cost.
    The result must still be weighed against what competing lenders would charge and the borrower’s other options.
  confirmed: true

cost-of-funds-limits:
  paragraphs: 10.98-10.99
  excerpt: "10.98"
  topic: The limits of the cost of funds approach
  when: cost-of-funds
  summary: >
    A lender cannot simply pass on its own funding cost, because a competitor may raise money more cheaply. Its cost
    is therefore compared with that of other lenders in the market. A borrower would not accept the resulting price
    if better terms were open to it elsewhere.
  confirmed: true

on-lending:
  paragraphs: "10.100"
  excerpt: "10.100"
  topic: Funds passed on through an intermediary
  when: cost-of-funds
  summary: >
    The cost of funds approach may suit money that is borrowed outside the group and passed through group companies
    to the final borrower. A company that acts only as agent or intermediary may properly earn a mark-up on the cost
    of that role alone.
  confirmed: true

credit-default-swaps:
  paragraphs: 10.101-10.103
  excerpt: "10.102"
  topic: Credit default swaps
  when: loan
  summary: >
    Spreads on credit default swaps can be very volatile, which may weaken them as a measure of credit risk. Besides
    the risk of default they can reflect how liquid the contracts are and how many are traded, so that one
    instrument may show several different spreads.
  confirmed: true

economic-models:
  paragraphs: 10.104-10.106
  excerpt: "10.106"
  topic: Economic models
  when: loan
  summary: >
    A model’s result is only as reliable as its inputs and assumptions. It is not an actual dealing between
    independent parties, so comparability adjustments are likely to be needed. Where no reliable comparables can be
    found, a model may still be a useful way to price a loan.
  confirmed: true

bank-opinions:
  paragraphs: 10.107-10.108
  excerpt: "10.108"
  topic: Bank opinions
  when: loan
  summary: >
    A bank’s letter stating the rate at which it would lend is not generally accepted as evidence of an arm’s length
    price. It reflects no actual transaction, and it is not an offer, which would follow only after the bank’s own
    checks and approvals.
  confirmed: true

# Returns and group synergies

risk-free-return:
  paragraphs: 1.108-1.116
  excerpt: "1.109"
  topic: The risk-free return
  when: risk-free
  summary: >
    The risk-free return is what an investment would be expected to earn if it could not make a loss. No such
    investment exists, so a proxy is used, commonly the yield on government securities, and its reliability depends
    on the facts.
  confirmed: true

risk-adjusted-return:
  paragraphs: 1.117-1.126
  excerpt: "1.123"
  topic: The risk-adjusted return
  when: risk-free
  summary: >
    A return that rewards financial risk may be inferred from comparable dealings between independent parties, or
    from other realistic investments of the same risk. For a loan within a group, these may be bonds or loans
    between independent parties.
  confirmed: true

group-synergies:
  paragraphs: "1.178"
  excerpt: "1.178"
  topic: Benefits of group membership
  when: loan
  summary: >
    No payment is due for a benefit that a company enjoys merely because it belongs to a group. A benefit is
    incidental in this sense when no deliberate joint action or transaction has produced it, however large it may
    be.
  confirmed: true

deliberate-group-action:
  paragraphs: "1.179"
  excerpt: "1.179"
  topic: Deliberate group action
  when: guarantee
  summary: >
    Deliberate joint action by group members can give the group a material and identifiable advantage, or
    disadvantage, against independent competitors. Only a full analysis of functions and comparability can show
    whether one exists, where it comes from and whether such action caused it.
  confirmed: true

synergy-example-loan:
  paragraphs: 1.184-1.186
  excerpt: "1.184"
  topic: Example of a rating raised by group membership
  when: loan
  summary: >
    In the example, a subsidiary of an AAA-rated parent would be rated Baa on its own balance sheet. Because it
    belongs to the group, independent lenders charge it the rate for an A-rated borrower. That rate lies between the
    one it would pay alone and the one its parent pays.
  confirmed: true

synergy-example-guarantee:
  paragraphs: "1.187"
  excerpt: "1.187"
  topic: Example of a guarantee added to group membership
  when: guarantee
  summary: >
    In the example, a parent’s guarantee lets a subsidiary borrow as if it were rated AAA, where group membership
    alone had lifted it from Baa to A. A fee is due for the step from A to AAA only, since that is the part that
    deliberate action produced.
  confirmed: false

# Comparability and the range

comparability-adjustments:
  paragraphs: 3.47-3.54
  excerpt: "3.51"
  topic: Comparability adjustments
  when: adjustments
  summary: >
    An adjustment is warranted only for a difference that materially affects the comparison. Some differences always
    remain, and an immaterial one may be left unadjusted. A need for many or large adjustments may be a sign that
    the transactions are not comparable enough.
  confirmed: true

range:
  paragraphs: 3.55-3.56
  excerpt: "3.55"
  topic: The arm’s length range
  when: always
  summary: >
    A method often yields a range of results that are about equally reliable, and not a single figure. The principle
    gives only an approximation, and independent parties do not all agree the same price. Results that are less
    comparable than the rest should be removed.
  confirmed: false

statistical-tools:
  paragraphs: "3.57"
  excerpt: "3.57"
  topic: Narrowing the range
  when: narrowed-range
  summary: >
    Even after weaker comparables have been removed, defects may remain that cannot be identified or measured. If
    the sample is fairly large, narrowing the range towards its centre, for example to the interquartile range, may
    make the analysis more reliable.
  confirmed: true

point-in-range:
  paragraphs: 3.60-3.62
  excerpt: "3.60"
  topic: A result inside or outside the range
  when: rate-tested
  summary: >
    A price that lies within the arm’s length range is not to be adjusted. If it lies outside the range that a tax
    administration puts forward, the taxpayer may argue for a different range. Failing that, the adjustment may be
    to any point where the results are all highly and about equally reliable, or to a central measure such as the
    median where defects remain.
  confirmed: false

extreme-results:
  paragraphs: 3.63-3.66
  excerpt: "3.63"
  topic: Extreme results
  when: outside-bonds
  summary: >
    An extreme result calls for inquiry into its cause. It may be excluded if the inquiry reveals a significant
    defect in comparability, but not merely because it stands far from the other results.
  confirmed: true

timing:
  paragraphs: 3.68-3.69
  excerpt: "3.68"
  topic: The timing of comparables
  when: always
  summary: >
    Transactions from the same period as the tested one should in principle be the most reliable evidence, because
    they show how independent parties acted in the same economic conditions. How much of that evidence is available
    depends on when it is gathered.
  confirmed: true

# Guarantees

guarantee-definition:
  paragraphs: 10.154-10.155
  excerpt: "10.155"
  topic: What a financial guarantee is
  when: guarantee
  summary: >
    Credit support within a group ranges from a formal written guarantee to the support implied by membership alone.
    For pricing purposes, a guarantee is a promise, binding in law, to meet a stated obligation if the debtor
    defaults. The usual case is one group member guaranteeing another’s loan from an independent lender.
  confirmed: true

guarantee-benefit:
  paragraphs: 10.156-10.160
  excerpt: "10.159"
  topic: The benefit of a guarantee
  when: guarantee
  summary: >
    A borrower may be willing to pay for a guarantee that lowers its funding cost, as long as it is no worse off
    overall. Its total cost with the guarantee, including the fee and arrangement costs, is compared with its cost
    without the guarantee but with implicit support. A guarantee may also change terms other than the price.
  confirmed: true

guarantee-borrowing-capacity:
  paragraphs: "10.161"
  excerpt: "10.161"
  topic: A guarantee that increases the amount borrowed
  when: guarantee
  summary: >
    A guarantee may let a company borrow more, as well as more cheaply. Part of the loan may then have to be treated
    as lent to the guarantor and passed on to the borrower as equity. The fee is tested on the part that remains a
    loan to the borrower.
  confirmed: false

guarantee-binding-commitment:
  paragraphs: 10.162-10.164
  excerpt: "10.163"
  topic: Explicit guarantees and comfort letters
  when: guarantee
  summary: >
    An explicit guarantee adds to the guarantor’s risk because the law obliges it to pay on a default. A comfort
    letter, or any other support that is not legally binding, does not amount to an explicit acceptance of that
    risk.
  confirmed: false

cross-guarantees:
  paragraphs: "10.165"
  excerpt: "10.165"
  topic: Cross-guarantees
  when: guarantee
  summary: >
    Where group members guarantee one another’s debts, the effect of each guarantee is hard to value, and with many
    parties it may be impossible. The facts may show that the arrangement adds nothing to the credit standing that
    membership already gives. Support provided after a default is then treated as a contribution of capital.
  confirmed: true

guarantor-capacity:
  paragraphs: 10.166-10.168
  excerpt: "10.167"
  topic: The guarantor’s financial capacity
  when: guarantee
  summary: >
    A lender gains from the guarantor’s better rating, from access to its assets, or from both. A guarantor rated no
    higher than the borrower can therefore still confer a benefit, if the wider recourse lowers the interest rate.
    The ratings of both parties must allow for implicit support.
  confirmed: true

guarantee-cup:
  paragraphs: 10.169-10.173
  excerpt: "10.171"
  topic: The CUP method for guarantees
  when: guarantee
  summary: >
    Guarantees between independent parties, where they can be found, are the most reliable evidence of a fee. The
    comparison covers everything that may affect it, including the borrower’s risk, the terms of the guarantee and
    the loan, the gap between the two parties’ ratings and the state of the market.
  confirmed: true

guarantee-yield-approach:
  paragraphs: 10.174-10.177
  excerpt: "10.177"
  topic: The yield approach
  when: guarantee
  summary: >
    The yield approach gives the most that a borrower would pay: the interest that the guarantee saves, measured
    from the rate it would pay with implicit support and allowing for costs. A borrower that paid the whole saving
    as a fee would gain nothing, so this ceiling is not necessarily the fee that independent parties would agree.
  confirmed: true

guarantee-cost-approach:
  paragraphs: 10.178-10.180
  excerpt: "10.180"
  topic: The cost approach
  when: guarantee
  summary: >
    The cost approach gives the least that a guarantor would accept, and its result is sensitive to the assumptions
    of the model used. That floor is not necessarily the fee that independent parties would agree, which depends on
    the position and realistic options of both sides.
  confirmed: true

guarantee-expected-loss:
  paragraphs: "10.181"
  excerpt: "10.181"
  topic: The valuation of expected loss
  when: guarantee
  summary: >
    The cost of a guarantee is estimated from the chance of default, the expected recovery and the sum guaranteed.
    The fee may then be set as a return on that amount of capital, using a commercial model such as the capital
    asset pricing model.
  confirmed: true

guarantee-capital-support:
  paragraphs: "10.182"
  excerpt: "10.182"
  topic: The capital support method
  when: guarantee
  summary: >
    The method asks how much extra capital would raise the borrower from its rating with implicit support to the
    guarantor’s rating. The fee is the expected return on that notional capital, so far as the return relates to
    giving the guarantee and not to the guarantor’s business at large.
  confirmed: true

guarantee-example-excessive-fee:
  paragraphs: 10.183-10.186
  excerpt: "10.185"
  topic: Example of a fee that exceeds the benefit
  when: guarantee
  summary: >
    In the example, group membership lifts a borrower from BBB to A, at which it would pay 8%, and a guarantee lifts
    it to AAA, at which it pays 6%. A fee of 3% outweighs the saving, so an independent borrower would not be
    expected to pay it.
  confirmed: true

guarantee-example-comparable-fee:
  paragraphs: 10.187-10.188
  excerpt: "10.188"
  topic: Example of a fee set by comparables
  when: guarantee
  summary: >
    In the example, the rise from A to AAA comes from the guarantee, which is a deliberate act of the group.
    Comparable guarantees cost 1% to 1.5%, which leaves the borrower better off, so it would be expected to pay an
    arm’s length fee.
  confirmed: true
